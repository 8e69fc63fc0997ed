# Provides tinyxml2::tinyxml2.
find_package(tinyxml2 REQUIRED)
