# The number of throws that clear an allocation, after R's convention for distributions.

# Enough for a double to be right to its last place or the next.
digits_of_doubles <- 18L

# The decimal keeps an exponent that a double cannot.
log_of <- function(values, complements = NULL) {
  res <- log(as.numeric(values))
  tiny <- which(values < .Machine$double.xmin)
  texts <- values[tiny]$decimal
  res[tiny] <- log(as.numeric(sub("e.*", "", texts))) + log(10) * as.numeric(sub(".*e", "", texts))
  if (is.null(complements)) res else ifelse(values > 0.5, log1p(-as.numeric(complements)), res)
}

numeric_rows <- function(answer, field) {
  if (is.list(answer$rows[[field]])) refuse_input("the probabilities and counts must be numbers")
  answer$rows
}

# Keeps the names, the dimensions and the NAs.
like_argument <- function(x, values) {
  if (!is.numeric(x) && !is.logical(x)) refuse_input("the first argument must be numeric")
  known <- !is.na(x)
  storage.mode(x) <- "double"
  x[known] <- values(as.vector(x[known]))
  x
}

dalice <- function(x, allocation, prob, log = FALSE, ...) {
  chances <- function(upto) {
    numeric_rows(pmf(allocation, p = prob, upto = upto, decimal_only = TRUE,
                     digits = digits_of_doubles, ...), "pmf")
  }
  like_argument(x, function(x) {
    is_whole <- abs(x - round(x)) <= 1e-7 * pmax(1, abs(x))
    if (any(!is_whole, na.rm = TRUE)) warning("non-integer x", call. = FALSE)
    excess <- round(x) - chances(0L)$throws
    possible <- is.finite(x) & is_whole & excess >= 0
    res <- rep(if (log) -Inf else 0, length(x))
    if (any(possible)) {
      values <- chances(max(excess[possible]))$pmf[excess[possible] + 1]
      res[possible] <- if (log) log_of(values) else as.numeric(values)
    }
    res
  })
}

palice <- function(q, allocation, prob, lower.tail = TRUE, log.p = FALSE, ...) {
  like_argument(q, function(q) {
    times <- floor(q + 1e-7)
    asked <- unique(c(0, times[is.finite(times) & times >= 0]))
    rows <- numeric_rows(cdf(allocation, p = prob, at = asked, decimal_only = TRUE,
                             digits = digits_of_doubles, ...), "cdf")
    sides <- if (lower.tail) list(rows$cdf, rows$tail) else list(rows$tail, rows$cdf)
    res <- (if (log.p) log_of(sides[[1L]], sides[[2L]]) else as.numeric(sides[[1L]]))[match(times, rows$throws)]
    # A player is clear in the end with chance 1, unless she never is.
    is_clear <- times > 0 & (!any(times == Inf) || is.finite(qalice(0.5, allocation, prob, ...)))
    ends <- as.numeric(is_clear == lower.tail)
    ifelse(times %in% asked, res, if (log.p) log(ends) else ends)
  })
}

qalice <- function(p, allocation, prob, lower.tail = TRUE, log.p = FALSE, ...) {
  like_argument(p, function(p) {
    chance <- if (log.p) exp(p) else p
    rest <- if (log.p) -expm1(p) else 1 - p
    valid <- chance >= 0 & rest >= 0
    if (!all(valid)) warning("NaNs produced", call. = FALSE)
    res <- rep(NaN, length(p))
    levels <- level_texts(p[valid], lower.tail, log.p)
    asked <- unique(levels[levels != "0"])
    if (length(asked)) {
      rows <- alice_quantile(allocation, p = prob, level = asked, decimal_only = TRUE, ...)$rows
      res[valid] <- ifelse(is.na(rows$throws), Inf, rows$throws)[match(levels, asked)]
    }
    # The quantile at 0 is the least time that is possible.
    if (any(levels == "0"))
      res[valid][levels == "0"] <- pmf(allocation, p = prob, upto = 0L, decimal_only = TRUE, ...)$rows$throws
    res
  })
}

# The levels of the cdf, each lowered by its rounding error, so that qalice undoes palice.
level_texts <- function(p, lower.tail, log.p) {
  slack <- 4 * .Machine$double.eps
  is_flipped <- log.p & p > -log(2)
  is_tail <- is_flipped == lower.tail
  if (!log.p) {
    sizes <- .Call(C_numerals, p, TRUE)
    slacks <- ifelse(p == 1, 0, .Machine$double.eps)
  } else {
    tens <- ifelse(is.finite(p) & p < -700, floor(p / log(10)), 0)
    sizes <- .Call(C_numerals, ifelse(is_flipped, -expm1(p), exp(p - tens * log(10))), TRUE)
    sizes <- ifelse(tens == 0, sizes, sprintf("%s*1e%.0f", sizes, tens))
    slacks <- slack * ifelse(is.finite(p), pmax(1, -p), 1)
  }
  levels <- sprintf(c("%s*(1-%.3g)", "1-%s*(1+%.3g)")[1L + is_tail], sizes, slacks)
  ifelse(sizes == "0", ifelse(is_tail, "1", "0"), ifelse(sizes == "1" & is_tail, "0", levels))
}
