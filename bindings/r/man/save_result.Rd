\name{save_result}
\alias{save_result}
\alias{load_result}
\title{Write and Read a Result Folder}
\description{
A result folder is what the command \command{lngca fit} writes: the matrices, \file{result.json}, and
the page \file{report.html}. The command, Python and R can each use the others' folders.
}
\usage{
save_result(fit, folder, x, name = "data", format = c("csv", "npy", "mat"),
            overwrite = FALSE)

load_result(folder)
}
\arguments{
\item{fit}{What \code{\link{lngca}} returned.}
\item{folder}{A path. For \code{save_result} it must be new or empty, and appears whole or not at all.}
\item{x}{The data that was fitted, which the fit does not keep.}
\item{name}{What the report calls the data.}
\item{format}{Of the matrices.}
\item{overwrite}{Whether to replace an earlier result.}
}
\value{
\code{save_result} returns the path of the report, invisibly. \code{load_result} returns a fit as
\code{\link{lngca}} does, without \code{call} and \code{set_aside}. It takes data in the folder's
units, which for a recording are microvolts.
}
\examples{
x <- cbind(runif(1000), rexp(1000), rnorm(1000)) \%*\% matrix(rnorm(9), 3)
folder <- tempfile()
report <- save_result(lngca(x), folder, x)
if (interactive()) browseURL(report)
load_result(folder)
unlink(folder, recursive = TRUE)
}
