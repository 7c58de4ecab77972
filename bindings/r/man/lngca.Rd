\name{lngca}
\alias{lngca}
\alias{predict.lngca}
\alias{print.lngca}
\alias{summary.lngca}
\alias{print.summary.lngca}
\alias{plot.lngca}
\title{Count and Extract Non-Gaussian Sources}
\description{
Tests how many non-Gaussian sources a linear mixture holds, and separates them from Gaussian noise.
}
\usage{
lngca(x, components = "auto", discrepancy = "gpois", ..., rate = NULL,
      start = NULL, seed = 1, verbose = FALSE)

\method{predict}{lngca}(object, newdata, ...)

\method{print}{lngca}(x, digits = 3, ...)

\method{summary}{lngca}(object, ...)

\method{print}{summary.lngca}(x, digits = 3, ...)

\method{plot}{lngca}(x, which = c("discrepancies", "sources", "tests", "loadings",
     "densities"),
     sources = seq_len(min(x$components, 10)), main = "", ...)
}
\arguments{
\item{x}{n samples by p variables: a matrix, data frame or time series. Columns that are not
  numbers are left out, with a warning. For the methods, a fit.}
\item{components}{The number q of sources, \code{"all"}, or \code{"auto"} to test for it.}
\item{discrepancy}{\code{"gpois"}, \code{"jb"}, \code{"skew"}, \code{"kurt"}, \code{"logistic"},
  \code{"logcosh"}, \code{"exp"} or \code{"moments"}.}
\item{...}{For \code{lngca}, the options of \command{lngca fit} in snake case, such as
  \code{alpha}, \code{max_iterations}, \code{pca} or \code{epoch_length}, apart from those that read
  or write files. For \code{plot}, graphical parameters.}
\item{rate}{The sampling rate in hertz, if the rows are a time series. With it, a series that drifts
  is counted and estimated on a high-passed copy, unless \code{highpass = "none"}. A \code{ts} is
  a time series without it, and its \code{highpass} is in cycles for each unit of its time.}
\item{start}{A starting unmixing matrix of p columns.}
\item{seed}{The seed of all random numbers. R's own generator is not used.}
\item{verbose}{Whether to name each stage in a message. In an interactive session, a fit that takes
  over two seconds shows a progress bar in any case, unless \env{LNGCA_PROGRESS} is 0.}
\item{object}{A fit.}
\item{newdata}{Samples to unmix. Columns are matched by name if both sides have names.}
\item{digits}{The significant digits to print.}
\item{which}{What to draw: every component's discrepancy, each test beside its critical value, or
  for some sources their values, their loadings on the variables, or their densities.}
\item{sources}{The numbers of up to ten sources.}
\item{main}{The title.}
}
\details{
The JVM starts at the first fit, and may use 80 percent of the memory. Set
\code{options(java.parameters)} or the variable \env{LNGCA_JAVA_OPTS} before that. Errors have the
class \code{lngca_error}, and also \code{lngca_input_error} if the data or an argument is at fault.
Warnings have the class \code{lngca_warning}. Each condition has a \code{code} that stays the same in
later versions, and in \code{options} the arguments that would help.
}
\value{
A plain list of class \code{"lngca"}, which can be saved and used without Java.
\item{components, rank}{q and r.}
\item{sources}{n by q, with variance 1. \code{predict} returns the same for other samples.}
\item{mean, unmixing, mixing}{p values, r by p, and p by r. The sources come first, and then the
  Gaussian complement.}
\item{discrepancies, stability}{r values, falling within the sources and within the rest, and how well the starts agree on each source.}
\item{reproducibility, single_events}{How well fits of two halves of the data agree on each source,
  from 0 to 1, and the sources that rest on one event. With a given count, they are empty unless you
  give \code{reproducibility = TRUE}.}
\item{p_values, p_value_kinds}{For each counted source, adjusted for the search. Each is
  \code{"resampled"}, at the \code{"floor"}, or \code{"extrapolated"}. \code{summary} has them in its
  data frame \code{sources}.}
\item{count_range}{The lowest and highest count that other resamples might give.}
\item{tests}{A data frame with a row for each test of k - 1 sources against at least k.}
\item{highpass}{The cutoff of the copy that was tested and fitted, or \code{NA}.}
\item{set_aside}{A data frame of the tones, drifts and edge transients that were not counted: their
  \code{kind} and \code{count}, and the \code{components} and \code{highpass} that extract them.}
\item{suggestions}{A data frame of the sources that look like artefacts of EEG: their \code{source},
  \code{kind} and \code{evidence}. It needs \code{rate}, and gains from the channels' names.}
\item{description, timing, words}{What \code{\link{save_result}} and printing need.}
\item{converged, iterations, warnings, warning_codes, notes, backend, call}{How the fit went.}
}
\references{
Jin, Risk and Matteson (2019), \dQuote{Optimization and Testing in Linear Non-Gaussian Component Analysis}.
}
\examples{
set.seed(1)
x <- cbind(runif(1000), rexp(1000), rnorm(1000), rnorm(1000)) \%*\% matrix(rnorm(16), 4)
fit <- lngca(x)
summary(fit)
plot(fit)
predict(fit, x[1:3, ])
}
