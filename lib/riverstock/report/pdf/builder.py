"""The Sphinx builder that joins all pages into one Typst document and compiles it."""

import shutil
from collections.abc import Iterator
from pathlib import Path

import typst
from docutils import nodes
from sphinx.builders import Builder

from riverstock.report.errors import BuildError
from riverstock.report.pdf.maths import to_typst
from riverstock.report.pdf.translator import Translator, string


class TypstBuilder(Builder):
    name = "typst"
    format = "typst"
    supported_image_types = ["image/svg+xml", "image/png", "image/jpeg"]  # noqa: RUF012

    def get_outdated_docs(self) -> str:
        return "all pages"

    def get_target_uri(self, docname: str, typ: str | None = None) -> str:
        return f"%{docname}"

    def get_relative_uri(self, from_: str, to: str, typ: str | None = None) -> str:
        return self.get_target_uri(to)

    def write(self, *_: object, **__: object) -> None:
        out, config = Path(self.outdir), self.config
        trees = {page: self._resolved(page) for page in self._pages(config.root_doc)}
        maths = to_typst(
            node.astext().strip()
            for tree in trees.values()
            for node in tree.findall(lambda node: isinstance(node, nodes.math | nodes.math_block))
        )
        front = {
            "title": config.html_title,
            "subtitle": config.riverstock_subtitle,
            "author": config.author,
            "version": config.release,
            "digest": vars(self.env)["riverstock_data_digest"],
        }
        lines = [
            '#import "template.typ": *',
            f"#show: book.with({', '.join(f'{k}: {string(v)}' for k, v in front.items())})",
        ]
        lines += [
            "#" + Translator(self.env, page, maths, out).translate(tree)
            for page, tree in trees.items()
        ]
        shutil.copyfile(Path(__file__).with_name("template.typ"), out / "template.typ")
        (out / "book.typ").write_text("\n".join(lines), encoding="utf-8")
        try:
            # Only the fonts inside Typst, so that the PDF is the same on every machine.
            typst.compile(
                out / "book.typ",
                out / "riverstock.pdf",
                ignore_system_fonts=True,
                pdf_standards=["ua-1"],
            )
        except typst.TypstError as error:
            raise BuildError(f"Typst could not set the PDF: {error}") from None

    def _pages(self, page: str) -> Iterator[str]:
        yield page
        for child in self.env.toctree_includes.get(page, ()):
            yield from self._pages(child)

    def _resolved(self, page: str) -> nodes.document:
        tree = self.env.get_and_resolve_doctree(page, self)
        self.post_process_images(tree)
        return tree
