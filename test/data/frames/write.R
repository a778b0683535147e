# Writes the synthetic R files. The classes of other packages are set by hand, as those packages lay them out.
utc <- as.POSIXct(c("2019-07-10 03:00:00", "2019-07-10 04:30:00.5", "2019-07-11 00:00:00"), tz = "UTC")
pings <- data.frame(
  vessel = factor(c("Sjø", "Sjø", "007")), time = structure(utc, tzone = "America/New_York"),
  lat = c(41.1, 41.2, 41.3), lon = c(-67.1, -67.2, -67.3), speed = c(3.1, NA, 4.7)
)
saveRDS(pings, "gzip.rds")
saveRDS(pings, "xz.rds", compress = "xz")
saveRDS(pings, "plain-2.rds", compress = FALSE, version = 2)

fit <- compiler::cmpfun(function(x, y = 2) { for (i in 1:3) x <- x + stats::sd(c(i, y)); function() x })
notes <- new.env()
notes$self <- notes
ports <- data.frame(name = "Bergen")
save(fit, notes, ports, pings, file = "workspace.RData", compress = "bzip2")

types <- data.frame(
  count = 1:3, counted = as.character(1:3), sorted = sort(c(3, 1, 2)), day = as.Date(utc), flag = c(TRUE, FALSE, NA),
  duration = as.difftime(c(0.5, 1, NA), units = "hours"), latin = iconv(c("Sjø", NA, "å"), "UTF-8", "latin1")
)
types$clock <- structure(c(10800, 16200.5, 0), class = c("hms", "difftime"), units = "secs")
types$big <- structure(readBin(as.raw(c(1, 0, 0, 0, 0, 0, 32, 0, 1, rep(0, 14), 128)), "double", 3), class = "integer64")
types$local <- strptime(c("2019-07-10 05:00", "2019-01-10 04:00", NA), "%Y-%m-%d %H:%M", tz = "Europe/Oslo")
types$midnight <- as.POSIXct(c("2019-07-10", "2019-01-10", NA), tz = "Europe/Oslo")
saveRDS(list(survey = types), "types.rds")

as_sf <- function(frame, shapes, kind) {
  shapes <- lapply(shapes, function(shape) structure(shape, class = c("XY", kind, "sfg")))
  crs <- structure(list(input = "EPSG:4326", wkt = "EPSG:4326"), class = "crs")
  frame$geometry <- structure(shapes, class = c(paste0("sfc_", kind), "sfc"), crs = crs)
  structure(frame, class = c("sf", "data.frame"), sf_column = "geometry")
}
saveRDS(as_sf(pings[-(3:4)], Map(c, pings$lon, pings$lat), "POINT"), "points.rds")
square <- function(x) list(cbind(x + c(0, 1, 1, 0, 0), c(0, 0, 1, 1, 0)))
saveRDS(as_sf(pings[1:2, 1:2], list(square(0), square(2)), "POLYGON"), "squares.rds")
