tevjet_test(pdf tevjet_pdf)
