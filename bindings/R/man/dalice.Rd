\name{dalice}
\alias{dalice}
\alias{palice}
\alias{qalice}
\title{The Number of Throws That Clear an Allocation}
\description{Its mass function, distribution function and quantile function.}
\usage{
dalice(x, allocation, prob, log = FALSE, ...)
palice(q, allocation, prob, lower.tail = TRUE, log.p = FALSE, ...)
qalice(p, allocation, prob, lower.tail = TRUE, log.p = FALSE, ...)
}
\arguments{
\item{x, q}{numbers of throws, in all.}
\item{p}{probabilities.}
\item{allocation, prob}{one allocation, and the probabilities of the boxes; see \link{inputs}.}
\item{log, log.p}{whether probabilities are given as their logarithms.}
\item{lower.tail}{whether they are \eqn{P[X \le x]}{P[X <= x]}, or else \eqn{P[X > x]}.}
\item{...}{further options of the commands, such as \code{misses} or \code{effort}.}
}
\details{
The chances are found to 18 certified digits, in either tail, and then rounded. \code{qalice} allows
for that rounding, so that it undoes \code{palice}; \code{alice_quantile} takes a level exactly.
}
\value{A numeric vector with the shape of the first argument.}
\examples{
dalice(3:6, c(2, 1), 2 / 3)
qalice(c(0.5, 0.99), c(2, 1), 2 / 3)
}
