# The TMB half of the benchmark. striped_bass.py runs it in a folder that holds the template, the
# report's tables, and the readings and points at which to evaluate the objective.
library(TMB)

years <- 1932:1997
ages <- 0:15
gears <- c("hoff", "tagging", "shad_bycatch")
stage <- c(pysl = 0, ysl = 0, bss = 1, jsb = 1, wli0 = 1, sbmr = 2, cfm = 3)

read <- function(name) read.csv(paste0(name, ".csv"))
cpu <- function() sum(proc.time()[-3])  # with that of the compiler, and since R started
zero_if_missing <- function(x) replace(x, is.na(x), 0)

# A column for every year: `before` until the table starts, and its last value after it ends.
annual <- function(table, column, before = table[[column]][1]) {
  c(before, table[[column]])[findInterval(years, table$year) + 1]
}

inputs <- function(r) {
  life <- read("life_history")
  ocean <- read("ocean_fishery")
  plants <- read("power_plants")
  catches <- read("catches")
  indices <- read("indices")
  reliability <- read("index_reliability")

  legal <- zero_if_missing(outer(annual(ocean, "size_limit"), life$length, function(limit, mean) {
    pnorm(limit, mean, r$length_cv * mean, lower.tail = FALSE)
  }))
  hooked <- matrix(life$vulnerability, length(years), length(ages), byrow = TRUE)
  killed <- hooked * (1 - (1 - legal) * (1 - r$release_mortality))
  f <- annual(ocean, "f", 0)
  entrainment <- annual(plants, "entrainment", 0)
  impingement <- 0 * hooked
  impingement[, 1:4] <- sapply(paste0("impingement_", 0:3), annual, table = plants, before = 0)

  index <- zero_if_missing(as.matrix(indices[match(years, indices$year), names(stage)]))
  index[years > r$last_year, ] <- 0
  index[years > r$last_jsb, "jsb"] <- 0
  cells <- subset(read("age_compositions"), year <= r$last_year)
  cells$proportion <- pmax(cells$proportion, r$zero_share)
  samples <- split(cells, cells[c("series", "year")], drop = TRUE)
  by_sample <- function(row) t(sapply(samples, row))

  list(
    m = c(0, 1.12, 1.12, rep(0.15, 13)),
    eggs_per_fish = life$fecundity * life$mature / 100,
    weight = zero_if_missing(life$weight) * c(lb = 1, kg = 2.20462)[[r$weights]],
    river_catch = annual(catches, "river") / 1000,
    entrained_before = 1 - (1 - entrainment)^(1 - r$after),
    entrained_after = 1 - (1 - entrainment)^r$after,
    years_of_change = pmin(pmax(years, 1972), 1991) - 1972,
    f_block = c(0, 1, -1, 2)[findInterval(years, c(1932, 1954, 1986, 1988))],
    anomaly_of = match(years, 1972:1995, nomatch = 0) - 1,
    tag_years = 1989:1993 - years[1],
    share_years = 1969:1975 - years[1],
    ratio_years = c(1935, 1950, 1980) - years[1],
    ocean_z = f * killed,
    ocean_landing = f * hooked * legal,
    other_killed = if (r$other_limit == "ocean") killed else hooked,
    impingement = impingement,
    index = index,
    stage = unname(stage),
    power = ifelse(names(stage) %in% c("bss", "jsb", "sbmr"), r$power, 1),
    relative_sd = reliability$relative_sd[match(names(stage), reliability$index)],
    proportion = by_sample(function(s) zero_if_missing(s$proportion[match(ages, s$age)])),
    sample = by_sample(function(s) {
      c(match(s$series[1], gears) - 1, s$year[1] - years[1], range(s$age))
    }),
    target = c(0.56, 0.15, 0.3, 2.5),
    target_cv = c(r$survival_cv, r$share_cv, r$ratio_cv, r$ratio_cv),
    coast_catch = sum(catches$ocean[catches$year %in% 1969:1975]),
    recruitment_sd = r$recruitment_sd,
    other_anomalies = r$other_anomalies,
    most_taken = 0.95,
    river_gear = match("shad_bycatch", gears) - 1,
    tagged_age = 9,
    variance_predicted = as.integer(r$age_variance == "predicted"),
    older_in_total = as.integer(r$oldest != "dropped"),
    plus_group = as.integer(r$oldest == "plus-group"),
    cfm_biomass = as.integer(r$cfm == "biomass"),
    survival_pooled = as.integer(r$adult_survival == "pooled")
  )
}

readings <- read("readings")
points <- as.matrix(read("points"))
limits <- as.matrix(read("limits"))
sizes <- c(
  log_initial = 1, h = 1, log_r0 = 1, slope = 1, full_age = 3, log_spread = 3, other_f = 3,
  log_sigma_age = 1, log_sigma_index = 1, anomaly = 24
)
start <- split(unname(points[1, ]), factor(rep(names(sizes), sizes), names(sizes)))
objective <- function(i) MakeADFun(inputs(readings[i, ]), start, DLL = "striped_bass", silent = TRUE)

before <- cpu()
compile("striped_bass.cpp")
compiling <- cpu() - before
dyn.load(dynlib("striped_bass"))
model <- objective(1)
fit <- nlminb(
  model$par, model$fn, model$gr,
  lower = limits[1, ], upper = limits[2, ], control = list(iter.max = 5000, eval.max = 10000)
)
hessian <- optimHess(fit$par, model$fn, model$gr)
cold <- cpu()

# Two points in turn, so that nothing can be reused from the call before.
each_call <- function(f, calls = 2000) {
  pair <- list(points[1, ], points[2, ])
  median(replicate(5, {
    before <- cpu()
    for (i in seq_len(calls)) f(pair[[i %% 2 + 1]])
    (cpu() - before) / calls
  }))
}
write.csv(row.names = FALSE, file = "tmb_times.csv", data.frame(
  cold, compiling, nll = fit$objective, version = format(packageVersion("TMB")),
  both = each_call(function(x) c(model$fn(x), model$gr(x))), gradient = each_call(model$gr)
))
write.csv(row.names = FALSE, file = "tmb_values.csv", t(sapply(seq_len(nrow(points)), function(i) {
  model <- objective(i)
  c(model$fn(points[i, ]), model$gr(points[i, ]))
})))
