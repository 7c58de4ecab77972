# The original package registers a method for the same class, so this must draw its results too.
plot.ProDenICA <- function(x, ...) {
  if (length(x$density) == 0 || is.null(x$density[[1]])) {
    caution(
      "this fit has no densities to draw; fit with Gfunc = GPois and density = TRUE",
      code = "other"
    )
    return(invisible(x))
  }
  for (j in seq_along(x$density)) {
    draw <- function(..., type = "l", main = paste("Density of source", j), xlab = "Value",
                     ylab = "Samples per bin") {
      graphics::plot(x$density[[j]], type = type, main = main, xlab = xlab, ylab = ylab, ...)
    }
    draw(...)
  }
  invisible(x)
}
