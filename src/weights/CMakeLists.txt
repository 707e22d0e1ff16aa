tevjet_module(weights USES tevjet_integrand)
