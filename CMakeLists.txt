cmake_minimum_required(VERSION 3.25)
project(kinreal VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Balanced realizations of chemical reaction networks, with proofs")

option(KINREAL_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(KINREAL_INSTALL "Add the install rules and the man page" ${PROJECT_IS_TOP_LEVEL})
option(KINREAL_WERROR "Treat warnings as errors" OFF)
option(KINREAL_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(KINREAL_FUZZ "Build the libFuzzer harnesses, with the sanitizers; needs clang" OFF)

if(KINREAL_FUZZ)
  set(KINREAL_SANITIZE ON)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
endif()

include(cmake/Dependencies.cmake)
include(cmake/Layers.cmake)

# A layer may include and link only the layers that it names, and theirs.
kinreal_layer(base)
kinreal_layer(algebra USES base LIBRARIES kinreal::flint)
kinreal_layer(network USES algebra)
kinreal_layer(lp USES algebra LIBRARIES kinreal::glpk)
kinreal_layer(dynamics USES network)
kinreal_layer(certificate USES network)
kinreal_layer(search USES lp dynamics certificate)
kinreal_layer(io USES network certificate LIBRARIES kinreal::sbml kinreal::utf8proc nlohmann_json::nlohmann_json)
kinreal_layer(analysis USES search)
kinreal_layer(report USES analysis io LIBRARIES kinreal::gsl)
kinreal_layer(batch USES report LIBRARIES kinreal::xxhash)

file(GLOB cli_files CONFIGURE_DEPENDS src/cli/*.cpp)
add_executable(kinreal_cli ${cli_files})
kinreal_configure(kinreal_cli)
set_target_properties(kinreal_cli PROPERTIES OUTPUT_NAME kinreal)
target_link_libraries(kinreal_cli PRIVATE kinreal_batch CLI11::CLI11)
# Most runs are short, and loading is a good part of them.
include(CheckLinkerFlag)
check_linker_flag(CXX LINKER:--gc-sections,-z,pack-relative-relocs,--fatal-warnings KINREAL_CAN_PACK)
if(KINREAL_CAN_PACK)
  target_link_options(kinreal_cli PRIVATE LINKER:--gc-sections,-z,pack-relative-relocs)
endif()
set_source_files_properties(
  src/cli/arguments.cpp src/batch/job.cpp PROPERTIES
  COMPILE_DEFINITIONS "KINREAL_VERSION=\"${PROJECT_VERSION}\";KINREAL_DESCRIPTION=\"${PROJECT_DESCRIPTION}\"")

include(cmake/Library.cmake)
if(KINREAL_INSTALL)
  include(cmake/Install.cmake)
elseif(NOT PROJECT_IS_TOP_LEVEL AND NOT KINREAL_TESTS)
  set_target_properties(kinreal_cli PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

if(KINREAL_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
