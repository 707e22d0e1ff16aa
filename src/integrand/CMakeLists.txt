tevjet_module(integrand USES tevjet_setup)
