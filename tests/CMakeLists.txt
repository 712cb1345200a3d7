find_package(Catch2 2.13 REQUIRED)

# Builds tests/NAME as one Catch2 program, linked with the given targets.
function(kinreal_tests name)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/${name}/*.cpp)
  if(NOT files)
    return()
  endif()
  add_executable(test_${name} ${files})
  kinreal_configure(test_${name})
  target_include_directories(test_${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_definitions(test_${name} PRIVATE KINREAL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # Optimizing Catch2's macros costs more time than it saves.
  target_compile_options(test_${name} PRIVATE -O0)
  target_link_libraries(test_${name} PRIVATE Catch2::Catch2WithMain ${ARGN})
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

kinreal_tests(algebra kinreal_algebra)
kinreal_tests(network kinreal_network)
kinreal_tests(io kinreal_io)
kinreal_tests(api kinreal::kinreal)
add_subdirectory(cli)
add_subdirectory(fuzz)
