# Simulates poisson.csv, and prints the figures that RegressionTests holds the tool to. Run it in this folder.
suppressMessages(library(survey))
set.seed(7)
n <- 240
d <- data.frame(
  stratum = rep(1:4, each = 60), cluster = rep(1:24, each = 10), age = round(runif(n, 15, 45), 1),
  region = sample(c("east", "north", "south"), n, TRUE), years = sample(seq(2, 8, .5), n, TRUE),
  weight = round(runif(n, .3, 3), 2))
d$births <- rpois(n, d$years * exp(
  -.3 - .025 * d$age + .4 * (d$region == "north") - .2 * (d$region == "south") + rnorm(24, 0, .25)[d$cluster]))
write.csv(d, "poisson.csv", row.names = FALSE, quote = FALSE)

options(digits = 10)
tight <- glm.control(1e-14, 100)
f <- births ~ age + region + offset(log(years))
plain <- glm(f, poisson, d, control = tight)
print(coef(summary(plain))[, 1:2])
print(c(logLik(plain), AIC(plain)))
clustered <- svydesign(~cluster, strata = ~stratum, weights = ~weight, data = d)
for (design in list(clustered, svydesign(~1, weights = ~weight, data = d))) {
  fit <- svyglm(f, design, family = quasipoisson(), control = tight)
  print(cbind(coef(summary(fit))[, 1:2], confint(fit, ddf = degf(design))))
}

# With T = 1 and no covariates, the rate is the weighted mean.
print(svymean(~births, clustered))

# Zero-inflated Poisson regression, with the logit of the fecund share linear in age.
x <- model.matrix(~ I(age - 30) + region, d)
loss <- function(b) {
  fecund <- plogis(b[5] + b[6] * (d$age - 30))
  -sum(log((1 - fecund) * (d$births == 0) + fecund * dpois(d$births, d$years * exp(x %*% b[1:4]))))
}
scale <- c(1, .05, 1, 1, 5, .5)
zip <- optim(c(-1, 0, 0, 0, 2, 0), loss, method = "BFGS", hessian = TRUE,
             control = list(reltol = 1e-15, parscale = scale, ndeps = rep(1e-5, 6), maxit = 1000))
print(cbind(zip$par, sqrt(diag(solve(zip$hessian)))))
print(-zip$value)
