"""CPU time of 1,000 bootstrap refits of a growth curve, beside a warm-started nls loop in R.

Run with: python tests/benchmarks/growth_bootstrap.py
"""

import subprocess
import time

import numpy as np

import riverstock as rs

REPLICATES, TARGET = 1000, 10
R_LOOP = f"""
d <- read.csv(file("stdin"))
curve <- size ~ linf * (1 - exp(-k * (age - t0)))
fit <- nls(curve, d, list(linf = 900, k = 0.1, t0 = -2))
expected <- fitted(fit); errors <- resid(fit) - mean(resid(fit)); start <- coef(fit)
set.seed(1)
took <- system.time(k <- replicate({REPLICATES}, {{
  d$size <- expected + sample(errors, replace = TRUE)
  tryCatch(coef(nls(curve, d, start))[["k"]], error = function(e) NA)
}}))
cat(took[["user.self"]] + took[["sys.self"]], sd(k, na.rm = TRUE))
"""


def compare(label, fish):
    fit = rs.fit_growth(fish, age="age", size="size")
    start = time.process_time()
    replicates = fit.bootstrap(REPLICATES, seed=1)
    ours = time.process_time() - start
    command = ["Rscript", "--vanilla", "-e", R_LOOP]
    printed = subprocess.check_output(command, input=fish.to_csv(index=False), text=True)
    theirs, their_se = map(float, printed.split())
    print(
        f"{len(fish)} fish, {label}: {ours:.3f} s against R's {theirs:.2f} s, {theirs / ours:.0f} "
        f"times as fast (target {TARGET}). SE of k: {replicates.se['k']:.4f} and {their_se:.4f}."
    )


if __name__ == "__main__":
    fish = rs.load("shortnose-recovery", "fish").rename(columns={"total_length": "size"})
    fish = fish[["age", "size"]].dropna()
    compare("whole ages", fish)
    # Simulated fractions of a year, so that no two fish share an age and none can be pooled.
    fractions = np.random.default_rng(1).uniform(size=len(fish))
    compare("fractional ages", fish.assign(age=fish.age + fractions))
