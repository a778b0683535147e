#!/usr/bin/env Rscript
# Speed peer: gstat with no choices made by hand. It fits three models, keeps the best, and maps 200 cells a side.
# It does no cross-validation, which Towpath's time includes.
# usage: krige-default.R POINTS OUT.tif
suppressMessages({library(data.table); library(sf); library(gstat); library(terra)})
args <- commandArgs(TRUE)
points <- as.data.frame(fread(args[1])[, c("x", "y") := as.data.table(sf_project("EPSG:4326", "EPSG:32619", cbind(lon, lat), authority_compliant = FALSE))])
model <- suppressWarnings(fit.variogram(variogram(value ~ 1, ~ x + y, points), vgm(c("Exp", "Sph", "Mat"), kappa = 1.5)))
size <- max(diff(range(points$x)), diff(range(points$y))) / 200
grid <- expand.grid(x = seq(min(points$x), max(points$x), size), y = seq(min(points$y), max(points$y), size))
map <- krige(value ~ 1, ~ x + y, points, grid, model, nmax = 64, debug.level = 0)
writeRaster(rast(map, type = "xyz", crs = "EPSG:32619"), args[2], overwrite = TRUE)
