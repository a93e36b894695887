\name{values}
\alias{values}
\alias{fraction}
\alias{enclosure}
\title{Numbers and Closed Forms}
\description{
Numbers in an answer are numeric vectors of the nearest doubles, which remember their exact values.
They print as certified decimals, and \code{x$exact}, \code{x$decimal}, \code{x$polynomial} and the
other fields of a value are strings, or \code{NA}. Arithmetic on them gives plain doubles.

A closed form is a vectorised function of its symbols. It is evaluated exactly, and gives the
nearest double, or a \code{gmp::bigq} for such arguments. \code{as.character} gives its short form,
and \code{f$exact} and \code{f$factored} the others. A column that has closed forms is a list.
}
\usage{
fraction(x)
enclosure(x)
}
\arguments{\item{x}{numbers from an answer.}}
\value{
\code{fraction} gives a \code{gmp::bigq}. \code{enclosure} gives a list of two, \code{lower} and
\code{upper}, between which the numbers are proved to lie.
}
\examples{
payoff(c(2, 1), c(1, 2), p = 0.4, throws = "common")$win$exact
value <- payoff(c(2, 0), c(1, 1), p = "p", throws = "separate")$value
value(c(0.25, 0.5))
}
