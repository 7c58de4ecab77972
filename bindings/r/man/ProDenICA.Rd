\name{ProDenICA}
\alias{ProDenICA}
\alias{plot.ProDenICA}
\title{Stand-in for ProDenICA}
\description{
Takes the arguments of \code{ProDenICA::ProDenICA}, and runs lngca's max estimator.
}
\usage{
ProDenICA(x, k = ncol(x), W0 = NULL, whiten = FALSE, maxit = 20, thresh = 1e-07,
          restarts = 0, trace = FALSE, Gfunc = "GPois", eps.rank = 1e-07, ...)

\method{plot}{ProDenICA}(x, ...)
}
\arguments{
\item{x}{n samples by p variables. For \code{plot}, a fit with densities, which are drawn one to a
  figure.}
\item{k}{The number of sources. A number above the rank is lowered, with a warning.}
\item{W0}{A start, shaped like the result's \code{W}. Without it, \code{set.seed} fixes the start.}
\item{whiten}{Whether \code{W} and \code{W0} refer to the whitened data, and not to \code{x}. lngca
  whitens in both cases, which changes nothing if \code{x} is white.}
\item{maxit}{The limit on the steps of each start, and on those of any refinement.}
\item{thresh}{A start ends once 1 - |cos| of every direction's step is below this.}
\item{restarts}{Further random starts. Each is run to the end, and the best is kept.}
\item{trace}{Whether to name the stages of a long fit in messages, and to print the number of steps
  and each source's negentropy at the end. The solver does not report single steps.}
\item{Gfunc}{\code{\link{GPois}}, \code{G1} or \code{G0}, from this package or the original: a bare
  name, a name with its package, a string, or the function. A function is known by what it computes
  for a trial sample, and any other is an error. Only if your own function is passed under one of the
  three names is lngca's used in its place, with a warning.}
\item{eps.rank}{With \code{whiten}, principal components whose singular value is at most this share
  of the largest are dropped. Without it, there is none to drop, and a value draws a warning. The
  default leaves the rank to lngca, which finds it from the data's rounding error.}
\item{...}{The settings of \code{Gfunc}, whose names may be cut short, as in \code{density = TRUE}.
  \code{a} of \code{G1} runs from 1 to 2. \code{control}, \code{epsilon}, \code{bf.epsilon} and
  \code{bf.maxit} draw a warning and have no effect, because the spline is not fitted by \pkg{gam}.
  For \code{plot}, graphical parameters.}
}
\details{
The Java solver has \code{G1}, and \code{GPois} with the default \code{order} and \code{widen}. For
other values of those it fits with the defaults, and for \code{G0} with the squared excess kurtosis.
Its best fit is then refined in R, by fixed-point steps with the contrast that was asked for. These
steps are slower.
}
\value{
A list of class \code{"ProDenICA"}. The original package's \code{plot} draws it too.
\item{W}{k directions in columns, such that \code{s} is the centred \code{x}, times \code{whitener}
  if there is one, times \code{W}. The most non-Gaussian comes first.}
\item{negentropy}{The mean of the contrast's \code{Gs} over all samples and sources, as in the
  original. For Gaussian noise it is about 0.375 with \code{G1}, 0.75 with \code{G0} and 0 with
  \code{GPois}.}
\item{s}{The n by k sources.}
\item{whitener}{p by the rank, or \code{NULL} unless \code{whiten}.}
\item{call}{The call.}
\item{density}{For each source, the \code{density} that \code{\link{GPois}} gives with
  \code{density = TRUE}, and otherwise \code{NULL}.}
}
\examples{
set.seed(1)
x <- cbind(runif(500), rexp(500), rnorm(500)) \%*\% matrix(rnorm(9), 3)
ProDenICA(x, 2, whiten = TRUE, maxit = 100, Gfunc = G1)$negentropy
fit <- ProDenICA(x, 2, whiten = TRUE, maxit = 100, trace = TRUE, density = TRUE)
before <- par(mfrow = c(1, 2))
plot(fit)
par(before)
}
