# epiestim.R full|realtime INTERVAL.tsv COUNTS.tsv: EpiEstim's median and 90% interval, at the
# settings that scored best for it. In hindsight that is a centred 14-day window on 7-day averages,
# and in real time a 7-day window on the counts as they are. It takes no negative counts.
arguments <- commandArgs(trailingOnly = TRUE)
hindsight <- arguments[1] == "full"
weights <- c(0, read.delim(arguments[2])$weight)
counts <- read.delim(arguments[3])

weekly_average <- function(cases) {
  days <- seq_along(cases)
  vapply(days, function(day) mean(cases[abs(days - day) <= 3]), numeric(1))
}

estimate <- function(region) {
  cases <- pmax(region$cases, 0)
  window <- min(if (hindsight) 14 else 7, length(cases) - 1)
  ends <- if (hindsight) seq(window + 1, length(cases)) else length(cases)
  config <- EpiEstim::make_config(
    t_start = ends - window + 1, t_end = ends, si_distr = weights / sum(weights)
  )
  r <- suppressWarnings(EpiEstim::estimate_R(
    if (hindsight) weekly_average(cases) else cases,
    method = "non_parametric_si", config = config
  ))$R
  data.frame(
    region = region$region[1], date = region$date[ends - if (hindsight) window / 2 else 0],
    median = r$`Median(R)`, lower = r$`Quantile.0.05(R)`, upper = r$`Quantile.0.95(R)`
  )
}

estimates <- do.call(rbind, lapply(split(counts, counts$region), estimate))
write.table(estimates, stdout(), sep = "\t", quote = FALSE, row.names = FALSE)
