target_sources(hufflow PRIVATE columns.cpp grid.cpp layout.cpp restore.cpp sparse.cpp split.cpp
    detect/boundaries.cpp detect/detect.cpp detect/lags.cpp detect/predictors.cpp detect/rows.cpp detect/sample.cpp
    detect/width.cpp)
