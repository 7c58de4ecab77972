# Returns the functions that show how far a job has come: a bar once it proves long, and with
# `verbose` a message for each stage. The bar is for an interactive session, a terminal or a
# notebook. LNGCA_PROGRESS=1 shows it at once and anywhere, and LNGCA_PROGRESS=0 never.
new_progress <- function(verbose = FALSE, bar = TRUE) {
  wish <- Sys.getenv("LNGCA_PROGRESS")
  watched <- interactive() || isatty(stderr()) || isTRUE(getOption("jupyter.in_kernel"))
  bar <- bar && (wish == "1" || (watched && wish != "0"))
  due <- Sys.time() + if (wish == "1") 0 else 2
  stage <- ""
  drawn <- ""
  draw <- function(line, after = "") {
    if (line != drawn) {
      message("\r", formatC(line, width = -nchar(drawn)), after, appendLF = FALSE)
      drawn <<- line
    }
  }
  erase <- function() draw("", "\r")
  show <- function(job) {
    now <- if (verbose) rJava::.jcall(job, "S", "stage") else ""
    if (now != stage) {
      erase()
      message("lngca: ", now)
      stage <<- now
    }
    if (bar && Sys.time() >= due) {
      draw(paste("lngca:", rJava::.jcall(job, "S", "progressBar")))
    }
  }
  list(show = show, erase = erase)
}
