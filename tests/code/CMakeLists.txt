hufflow_add_test(code lengths_test.cpp codewords_test.cpp)
