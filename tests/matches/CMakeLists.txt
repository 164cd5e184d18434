hufflow_add_test(matches payloads.cpp searches.cpp LIBRARIES hufflow_proof)
