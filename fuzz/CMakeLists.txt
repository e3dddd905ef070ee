add_library(fuzz_support STATIC properties.cpp replies.cpp requests.cpp steering.cpp)
uhfsim_own_code(fuzz_support)
target_link_libraries(fuzz_support PUBLIC uhfsim_cli)
target_link_options(fuzz_support INTERFACE -fsanitize=fuzzer)

foreach(name IN ITEMS api decode frames log rows scenario world)
  add_library(fuzz_${name}_code OBJECT ${name}.cpp)
  uhfsim_own_code(fuzz_${name}_code)
  target_link_libraries(fuzz_${name}_code PUBLIC fuzz_support)
  add_executable(fuzz_${name})
  target_link_libraries(fuzz_${name} PRIVATE fuzz_${name}_code)
endforeach()

# Proof that the properties can fail: a target built with a broken copy of one file, which the linker
# takes in place of the library's. `./dev mutants` runs them.
function(uhfsim_mutant name file right wrong)
  file(READ "${uhfsim_SOURCE_DIR}/${file}" sound)
  string(REPLACE "${right}" "${wrong}" broken "${sound}")
  if(broken STREQUAL sound)
    message(FATAL_ERROR "${file} no longer has \"${right}\"; find another way to break it")
  endif()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${uhfsim_SOURCE_DIR}/${file}")
  file(CONFIGURE OUTPUT broken_${name}.cpp CONTENT "${broken}" @ONLY)
  add_executable(broken_${name} EXCLUDE_FROM_ALL broken_${name}.cpp)
  uhfsim_own_code(broken_${name})
  target_link_libraries(broken_${name} PRIVATE fuzz_${name}_code)
  set_property(SOURCE "${uhfsim_SOURCE_DIR}/${file}" TARGET_DIRECTORY uhfsim_core
    PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

uhfsim_mutant(world tagmodel/gen2_tag.cpp
  "lock(area) == Lock::perma_locked" "lock(area) == Lock::perma_open")
uhfsim_mutant(frames protocol/frame_decoder.cpp
  "if (size == 0) {\n            return give" "if (size <= 5) {\n            return give")
