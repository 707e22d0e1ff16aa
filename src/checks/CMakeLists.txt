tevjet_module(checks USES tevjet_integrand tevjet_result)
