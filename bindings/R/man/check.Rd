\name{check}
\alias{check}
\alias{expect_correct}
\title{Proved Verdicts on Other Code's Numbers}
\description{
\code{check} judges a column, or a function over a grid, as \command{alice check} does.
\code{expect_correct} fails unless every row is judged and is right: as an expectation if
\pkg{testthat} is loaded, and otherwise with an error of class \code{alice_wrong}.
}
\usage{
check(x, template, ..., value = "value", grid = NULL, field = NULL,
      rtol = NULL, atol = NULL, as_printed = FALSE, as_doubles = FALSE,
      threads = NULL, time_limit = NULL, effort = NULL)
expect_correct(...)
}
\arguments{
\item{x}{a data frame; or a function, which is called with each point of the grid, by name.}
\item{template}{a command in which each \code{\{column\}} stands for the row's cell.}
\item{...}{further options of that command, such as \code{p}. For \code{expect_correct}, a report or
  the arguments of \code{check}.}
\item{value}{the column to judge.}
\item{grid}{a list of axes, for all their combinations, or a data frame of points.}
\item{field}{the field of the answer that is the true value; by default the command's main one.}
\item{rtol, atol}{the relative and absolute error allowed; by default 1e-12 and 0.}
\item{as_printed}{pass a number that is the true value rounded to the digits it shows.}
\item{as_doubles}{take each input as the double that it is, and not as the decimal it prints as.}
\item{threads, time_limit, effort}{as for any command. The effort applies to each row.}
}
\value{
A list: \code{ok}; the counts \code{checked}, \code{wrong} and \code{errors}; the number of the
\code{worst} row; \code{notes}; and \code{rows}, which is the table with the columns \code{true},
\code{correct_digits}, \code{ok} and \code{error} added.
}
\examples{
check(function(p, a) a / p, "expect -p {p} {a},0", field = "throws",
      grid = list(p = c(0.1, 0.7), a = 1:8))
}
