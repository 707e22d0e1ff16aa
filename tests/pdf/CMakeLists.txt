tevjet_test(pdf tevjet_cli)
