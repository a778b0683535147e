# Writes gstat.json: a synthetic survey, and what gstat 2.1 and R's optim make of it. Run it from this folder.
suppressMessages({library(gstat); library(jsonlite)})
set.seed(1980)
depth <- function(x, y) 60 + x / 1500 + 6 * sin(y / 5000)
p <- data.frame(x = round(runif(151, 0, 40000)), y = round(runif(151, 0, 30000)))
field <- crossprod(chol(exp(-as.matrix(dist(cbind(p$x / 9000, p$y / 4000)))) + diag(0.15, 151)), rnorm(151))
p$covariate <- round(depth(p$x, p$y), 2)
p$values <- round(exp(0.6 * c(field) + 0.03 * p$covariate - 1), 3)
at <- data.frame(x = c(round(runif(11, -3000, 43000)), p$x[7], 90000), y = c(round(runif(11, -3000, 33000)), p$y[7], 0))
at$covariate <- c(round(depth(at$x[1:11], at$y[1:11]), 2), p$covariate[7], 100)

lags <- function(v) list(pairs = v$np, distance = v$dist, semivariance = v$gamma)
vario <- function(f, ...) variogram(f, ~ x + y, p, cutoff = 18000, width = 1500, ...)
kriged <- function(k) list(prediction = k$var1.pred, variance = k$var1.var)
sph <- vgm(3, "Sph", 12000, 0.5)
models <- list(spherical = sph, exponential = vgm(3, "Exp", 5000, 0), gaussian = vgm(3, "Gau", 5000, 0.05),
               matern15 = vgm(3, "Mat", 3000, 0.5, kappa = 1.5), matern25 = vgm(3, "Mat", 2000, 0.5, kappa = 2.5),
               anisotropic = vgm(3, "Sph", 16000, 0.5, anis = c(70, 0.4)))
ok <- function(f, m, ...) kriged(krige(f, ~ x + y, p, at, m, debug.level = 0, ...))
cv <- function(f, ...) kriged(krige.cv(f, ~ x + y, p, sph, verbose = FALSE, debug.level = 0, ...))
# The rectangle from (10000, 8000) to (26000, 20000), as 20 by 15 nodes.
nodes <- expand.grid(x = seq(-7600, 7600, 800), y = seq(-5600, 5600, 800))
block <- function(f, m) kriged(krige(f, ~ x + y, p, data.frame(x = 18000, y = 14000, covariate = 75), m, block = nodes, debug.level = 0))
v <- vario(values ~ 1, cressie = TRUE)
least <- function(model, ...) min(sapply(c(1, 3, 10, 30) * 1000, function(range) optim(log(c(0.5, 3, range)), function(t)
  sum(v$np * (v$gamma / variogramLine(vgm(exp(t[2]), model, exp(t[3]), exp(t[1]), ...), dist_vector = v$dist)$gamma - 1)^2),
  control = list(reltol = 1e-13, maxit = 5000))$value))
# Lognormal kriging, exp(prediction + variance / 2 - Lagrange multiplier), from the equations in their variogram form.
g <- function(h) ifelse(h == 0, 0, 0.05 + 0.35 * (1 - exp(-h / 6000)))
lognormal <- sapply(1:13, function(i) {
  to <- g(sqrt((p$x - at$x[i])^2 + (p$y - at$y[i])^2))
  w <- solve(rbind(cbind(g(as.matrix(dist(p[1:2]))), 1), c(rep(1, 151), 0)), c(to, 1))
  exp(sum(w[1:151] * log(p$values)) + sum(w * c(to, 1)) / 2 - w[152])
})
write_json(list(
  points = as.list(p), at = as.list(at), classical = lags(vario(values ~ 1)), robust = lags(v), residual = lags(vario(values ~ covariate)),
  directional = lapply(c(0, 45, 90, 135), function(a) lags(vario(values ~ 1, alpha = a, tol.hor = 22.5))),
  objective = list(spherical = least("Sph"), exponential = least("Exp"), gaussian = least("Gau"), matern = least("Mat", kappa = 1.5)),
  global = lapply(models, function(m) ok(values ~ 1, m)), nearest10 = lapply(models[1:5], function(m) ok(values ~ 1, m, nmax = 10)),
  drift = ok(values ~ covariate, sph), driftNearest21 = ok(values ~ covariate, sph, nmax = 21),
  crossValidation = list(global = cv(values ~ 1), nearest10 = cv(values ~ 1, nmax = 10), drift = cv(values ~ covariate)),
  block = list(spherical = block(values ~ 1, sph), anisotropic = block(values ~ 1, models$anisotropic), drift = block(values ~ covariate, sph)),
  lognormal = unname(lognormal)
), "gstat.json", digits = I(11))
