# All cells of Singh (1968), as differences of gamma distribution functions. Prints the best time and the cells.
cells <- function(lambda, h, window) {
  i <- seq_len(ceiling(window / h))
  reached <- pgamma(window - (i - 1) * h, shape = i, rate = lambda)
  c(1, reached) - c(reached, 0)
}

calls <- 100000
seconds <- replicate(15, system.time(for (call in seq_len(calls)) cells(0.65, 1.25, 7))[["elapsed"]]) / calls
cat(sprintf('{"seconds": %.6g, "values": [%s]}\n', min(seconds), toString(sprintf("%.17g", cells(0.65, 1.25, 7)))))
