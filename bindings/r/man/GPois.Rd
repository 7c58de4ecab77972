\name{GPois}
\alias{GPois}
\alias{G1}
\alias{G0}
\title{Contrasts for the ProDenICA Stand-in}
\description{
Stand in for the functions of these names in the package \pkg{ProDenICA}, as values of
\code{Gfunc} in \code{\link{ProDenICA}} or on their own. \code{G1} has
\eqn{G(s) = \log\cosh(as)/a}{G(s) = log cosh(as) / a}, and \code{G0} has \eqn{G(s) = s^4/4}.
\code{GPois} standardises its samples, fits a density to their histogram, and takes for G the log of
that density over a Gaussian one that is cut off where the bins end.
}
\usage{
GPois(x, df = 6, B = 500, order = 1, widen = 1.2, density.return = FALSE, ...)

G1(s, a = 1)

G0(s, a = 1)
}
\arguments{
\item{x, s}{The n samples of one source.}
\item{df}{The degrees of freedom of the spline G, from 2 to 24.}
\item{B}{The number of bins, from 50 to 10000.}
\item{order}{The bins are laid from the sample of this rank to the one of this rank from the top.
  Samples beyond them count in the nearest bin, and G continues there as a straight line.}
\item{widen}{How many times that range the bins span, up to 10. Values below 1 count as 1.}
\item{density.return}{Whether to return the density.}
\item{...}{The original hands these to \pkg{gam}. Here they have no effect, and draw a warning.}
\item{a}{The slope of \code{G1}. \code{G0} has none, so there any value but 1 draws a warning.}
}
\value{
\item{Gs, gs, gps}{G and its first and second derivative at each sample.}
\item{density}{Only with \code{density.return}: the centres \code{x} of the bins, and the fitted
  number \code{y} of samples in each. As in the original, \code{y} sums to n; divide it by n and by
  the step of \code{x} for an area of 1.}
}
\examples{
mean(G1(rnorm(1000))$Gs)
plot(GPois(rexp(1000), density.return = TRUE)$density, type = "l")
}
