tevjet_test(api tevjet_api GTest::gmock)
