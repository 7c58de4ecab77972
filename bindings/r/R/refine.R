# Continues a fit by symmetric fixed-point steps, for a contrast that the Java solver lacks.
# `white` has all r components of the fit, of which the first k are its sources. Returns the r x k
# orthonormal `turn` that takes them to the new sources, the `steps`, and whether they `converged`.
refine <- function(white, k, contrast, maxit, thresh) {
  turn <- diag(1, ncol(white), k)
  for (step in seq_len(maxit)) {
    moved <- apply(turn, 2, function(direction) {
      values <- contrast(drop(white %*% direction))
      colMeans(white * values$gs) - mean(values$gps) * direction
    })
    factors <- svd(matrix(moved, ncol = k))
    moved <- tcrossprod(factors$u, factors$v)
    cosines <- colSums(moved * turn)
    turn <- sweep(moved, 2, ifelse(cosines < 0, -1, 1), "*")
    converged <- thresh > 0 && all(1 - abs(cosines) < thresh)
    if (converged) break
  }
  if (!converged) {
    caution(
      "the estimate did not converge in ", maxit, " iterations; raise maxit or thresh",
      code = "not-converged", options = c("maxit", "thresh")
    )
  }
  list(turn = turn, steps = step, converged = converged)
}
