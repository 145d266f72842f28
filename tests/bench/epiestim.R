# epiestim.R CASES.tsv: the CPU seconds that EpiEstim takes for each region-day, with its default
# weekly windows. Starting R and reading the file are not counted.
counts <- read.delim(commandArgs(trailingOnly = TRUE)[1], quote = "")
counts$cases <- ifelse(is.na(counts$cases), 0, counts$cases)
config <- EpiEstim::make_config(mean_si = 4.7, std_si = 2.9)

estimate <- function(cases) {
  suppressWarnings(suppressMessages(
    EpiEstim::estimate_R(cases, method = "parametric_si", config = config)
  ))
}

regions <- Filter(function(cases) length(cases) > 8, split(counts$cases, counts$region))
invisible(estimate(regions[[1]])) # the first call loads and compiles
took <- system.time(lapply(regions, estimate))
cat((took[["user.self"]] + took[["sys.self"]]) / sum(lengths(regions)), "\n")
