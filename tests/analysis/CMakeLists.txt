tevjet_test(analysis tevjet_analysis $<TARGET_NAME_IF_EXISTS:tevjet_fastjet>)
