#!/usr/bin/env Rscript
# Speed peer: the core of table 1 with data.table. It cleans nothing, shares each trip's catch over the whole trip, and
# makes no widths, second table or map, so it does less than Towpath.
# usage: data_call.R TACSAT EFLALO OUT.csv
suppressMessages(library(data.table))
args <- commandArgs(TRUE); setDTthreads(0)
minutes <- function(date, time) {
  dates <- unique(date); times <- unique(time)
  1440 * as.numeric(as.Date(dates, "%d/%m/%Y"))[chmatch(date, dates)] + as.numeric(as.ITime(times))[chmatch(time, times)] / 60
}
lines <- fread(args[2])
lines[, `:=`(kg = rowSums(.SD, na.rm = TRUE), from = minutes(FT_DDAT, FT_DTIME), to = minutes(FT_LDAT, FT_LTIME)), .SDcols = patterns("^LE_KG_")]
trips <- lines[, .(kg = sum(kg), kw = VE_KW[1], metier = LE_MET[1]), .(VE_REF, from, to)][, trip := .I]
pings <- fread(args[1])[, time := minutes(SI_DATE, SI_TIME)]
setorder(pings, VE_REF, time)
pings[trips, on = .(VE_REF, time >= from, time <= to), `:=`(trip = i.trip, kg = i.kg, kw = i.kw, metier = i.metier)]
pings[, hours := pmin(240, nafill(time - shift(time), "nocb")) / 60, trip]
fishing <- pings[!is.na(trip) & SI_SP >= 1 & SI_SP <= 6][, kg := kg * hours / sum(hours), trip][endsWith(SI_DATE, "2023")]
fishing[, `:=`(month = substr(SI_DATE, 4, 5), x = floor(SI_LONG * 20), y = floor(SI_LATI * 20), kwHours = kw * hours)]
keys <- c("month", "x", "y", "metier")
fishing[, isNewVessel := !duplicated(fishing, by = c(keys, "VE_REF"))]
table1 <- fishing[, .(vessels = sum(isNewVessel), pings = .N, speed = mean(SI_SP), hours = sum(hours), kwHours = sum(kwHours), kg = sum(kg)), keys]
fwrite(table1, args[3])
cat(sum(table1$hours), "\n")
