\name{inputs}
\alias{inputs}
\alias{alice-package}
\alias{alice_weights}
\alias{dirichlet}
\alias{observed}
\title{Stating a Game}
\description{
Players put counters in boxes. A throw picks box \eqn{i} with probability \eqn{p_i} and removes a
counter from it, and the first to clear wins. The package has a function for each command of the
program \command{alice}, such as \code{expect}, \code{payoff} and \code{best}. A name that would
mask one of R's own has the prefix \code{alice_}, as in \code{alice_solve}.
}
\usage{
alice_weights(x)
dirichlet(x)
observed(x)
}
\arguments{
\item{x}{weights, which are scaled to sum to 1; the parameters of a Dirichlet distribution from
  which the probabilities are drawn; or the counts of throws seen so far.}
}
\details{
Probabilities and allocations are numeric vectors, \code{gmp::bigq} vectors, or strings as the
program takes them, such as \code{"2d6"} or \code{c("p", "1-p")}. A single probability \eqn{x} means
two boxes, \eqn{x} and \eqn{1-x}. The names of the probabilities label the boxes, and a named
allocation gives counts by label.

A double means the decimal that it prints as to 15 digits, or to more if those would make a whole
number of it. Decimals that miss a sum of 1 only by their rounding are taken as weights.

An error has the class \code{alice_error}, and one of \code{alice_invalid}, \code{alice_undefined},
\code{alice_limit} (perhaps with \code{alice_exact_limit} or \code{alice_time_limit}) and
\code{alice_undecided}.
}
\value{An argument for \code{p}.}
\seealso{\link{answers}, \link{values}, \code{\link{check}}, \code{\link{dalice}}}
\examples{
expect(c(north = 9, south = 1), p = alice_weights(c(north = 14, south = 4, east = 2)))
}
