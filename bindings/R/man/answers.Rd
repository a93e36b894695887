\name{answers}
\alias{answers}
\alias{render}
\alias{notes}
\alias{attachment}
\alias{alice_plot}
\alias{plot.alice_answer}
\title{Answers and Their Figures}
\description{
An answer is a list with the fields of the program's JSON answer. Lists of records are data frames,
allocations are integer vectors, and the rest are \link{values}. It prints as the program's text.
}
\usage{
render(answer, format = "text", field = NULL)
notes(answer)
attachment(answer)
alice_plot(command, ..., file = tempfile(fileext = ".svg"))
\method{plot}{alice_answer}(x, ..., file = tempfile(fileext = ".svg"))
}
\arguments{
\item{answer, x}{the result of a command.}
\item{format}{one of the program's formats, such as \code{"latex"}, \code{"json"} or \code{"csv"}.}
\item{field}{the path of one member, such as \code{"zeros.0.polynomial"}. Positions count from 0.}
\item{command}{the name of a command that \command{alice plot} can draw.}
\item{...}{allocations, and the options of \command{alice plot} by name. A range is a pair.}
\item{file}{where to put the figure, as \file{.svg}, \file{.pdf} or \file{.png}.}
}
\details{
A saved answer keeps its numbers. Its question is asked again when anything else is first needed.
Figures are drawn by the installed program. They print to the viewer, or into a knitted document.
}
\value{
\code{render} gives a string, \code{notes} the remarks on the question, \code{attachment} the text
of a certificate or script or \code{NULL}, and the others the figure's path.
}
\examples{
cat(render(payoff(c(2, 0), c(1, 1), p = "p", throws = "separate"), "latex"))
verify(best(p = "2d6", n = 4, certificate = TRUE))$valid
}
