# Someone else's project, which uses the library. tests/package/run builds it in both ways.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(kinreal GIT_REPOSITORY ${REPOSITORY} GIT_TAG ${COMMIT} SOURCE_DIR ${CHECKOUT})
  FetchContent_MakeAvailable(kinreal)
else()
  find_package(kinreal 1.0 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE kinreal::kinreal)
