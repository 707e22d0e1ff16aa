tevjet_module(setup COLD USES tevjet_pdf tevjet_phasespace tevjet_analysis)
