"""Drive Sphinx over executed chapters, once for the HTML and once for the PDF."""

import io
import re
from pathlib import Path
from typing import Any

import yaml
from jupyter_book.config import get_final_config
from sphinx.application import Sphinx
from sphinx.errors import SphinxError
from sphinx.util.docutils import docutils_namespace, patch_docutils

from riverstock.report.errors import BuildError
from riverstock.report.extension import RESULTS
from riverstock.report.results import Results
from riverstock.report.sources import appendix_toc


def render(builder: str, root: Path, stage: Path, results: Results, only: str | None) -> Path:
    """Returns the folder written. Builders share `stage`, so that pages are parsed once."""
    problems = io.StringIO()
    try:
        with patch_docutils(), docutils_namespace():
            app = Sphinx(
                srcdir=root,
                confdir=None,
                outdir=stage / builder,
                doctreedir=stage / "doctrees",
                buildername=builder,
                confoverrides=_settings(root, stage, results, only),
                status=None,
                warning=problems,
            )
            RESULTS[app] = results
            app.build(force_all=True)
    except (SphinxError, yaml.YAMLError) as error:
        cause = getattr(error, "orig_exc", None)
        if isinstance(cause, BuildError):
            raise cause from None
        raise BuildError(f"The pages could not be rendered: {error}") from error
    if text := re.sub(r"\x1b\[[\d;]*m", "", problems.getvalue()).strip():
        raise BuildError("The pages have faults:\n" + text.replace(f"{root}/", ""))
    return stage / builder


def _settings(root: Path, stage: Path, results: Results, only: str | None) -> dict[str, Any]:
    toc = root / "_toc.yml"
    overrides: dict[str, Any] = {"latex_individualpages": False}
    if only:
        toc = stage / "_toc.yml"
        contents = appendix_toc([run.source for run in results.runs.values()])
        toc.write_text(yaml.safe_dump(contents), encoding="utf-8")
        title = results.studies[0].package["title"]
        overrides |= {"riverstock_only": only, "riverstock_subtitle": f"{title}, recomputed"}
    overrides["external_toc_path"] = toc.as_posix()
    return get_final_config(user_yaml=root / "_config.yml", cli_config=overrides, sourcedir=root)[0]
