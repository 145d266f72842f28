# epiestim.R CASES.tsv: the CPU seconds that EpiEstim takes for each region-day, with its default
# weekly windows. Starting R and reading the file are not counted.
counts <- read.delim(commandArgs(trailingOnly = TRUE)[1], quote = "")
counts$cases <- ifelse(is.na(counts$cases), 0, counts$cases)
weights <- c(0, dlnorm(1:30, 1.386, 0.568)) # it is quicker given weights than a mean and sd
config <- EpiEstim::make_config(si_distr = weights / sum(weights))

estimate <- function(cases) {
  suppressWarnings(suppressMessages(
    EpiEstim::estimate_R(cases, method = "non_parametric_si", config = config)
  ))
}

regions <- Filter(function(cases) length(cases) > 8, split(counts$cases, counts$region))
invisible(estimate(regions[[1]])) # the first call loads and compiles
took <- system.time(lapply(regions, estimate))
cat((took[["user.self"]] + took[["sys.self"]]) / sum(lengths(regions)), "\n")
