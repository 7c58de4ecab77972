# Writes and reads the result folders that the command, Python and R share.

save_result <- function(fit, folder, x, name = "data", format = c("csv", "npy", "mat"),
                        overwrite = FALSE) {
  if (!inherits(fit, "lngca") || is.null(fit$description)) {
    refuse("fit must come from lngca() or load_result(), of version 0.2.0 or later")
  }
  format <- match.arg(format)
  x <- matching_samples(fit, x, "x")
  colnames(x) <- names(fit$mean)
  with_java({
    request <- new_request(fit$timing, c(overwrite = "overwrite"), x)
    kept <- rJava::.jnew(
      "org/lngca/bindings/internal/KeptFit", request, fit$description, rJava::.jarray(fit$mean),
      rJava::.jarray(t(fit$unmixing)), rJava::.jarray(t(fit$mixing)), as.integer(fit$components)
    )
    report <- await(
      rJava::.jcall(kept, job_class, "save", whole_path(folder), name, format, isTRUE(overwrite))
    )
    invisible(rJava::.jstrVal(report))
  })
}

load_result <- function(folder) {
  with_java({
    request <- new_request(list(), c(overwrite = "overwrite"))
    loaded <- await(rJava::.jcall(
      "org/lngca/bindings/internal/LoadedFit", job_class, "read", whole_path(folder), request
    ))
    for (each in messages_of(loaded, "cautions")) {
      caution(each$text, code = each$code)
    }
    names <- rJava::.jcall(loaded, "[S", "names")
    result <- rJava::.jcall(loaded, "Lorg/lngca/io/StoredResult;", "result")
    fit <- fit_of(loaded, result, if (!identical(names, paste0("V", seq_along(names)))) names)
    rate <- rJava::.jcall(loaded, "D", "rate")
    fit$timing <- list(rate = if (!is.nan(rate)) rate)
    fit$sources <- matrix(
      rJava::.jevalArray(await(rJava::.jcall(loaded, job_class, "sources"))),
      rJava::.jcall(loaded, "I", "samples"), fit$components,
      byrow = TRUE
    )
    fit
  })
}

# Java's working directory does not follow setwd().
whole_path <- function(folder) {
  if (!is.character(folder) || length(folder) != 1 || is.na(folder) || !nzchar(folder)) {
    refuse("folder must be a single path")
  }
  folder <- path.expand(folder)
  if (grepl("^([/\\\\]|[A-Za-z]:)", folder)) folder else file.path(getwd(), folder)
}
