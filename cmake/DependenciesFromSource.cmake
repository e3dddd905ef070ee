# Debian has no MinGW builds of our libraries. UHFSIM_DEPENDENCY_SOURCES is the folder that
# packaging/fetch_sources.sh has filled with their sources and headers.
include_directories(SYSTEM "${UHFSIM_DEPENDENCY_SOURCES}/include")
add_library(Boost::headers INTERFACE IMPORTED)
add_library(nlohmann_json::nlohmann_json INTERFACE IMPORTED)

function(uhfsim_build_dependency name folder)
  file(GLOB sources "${UHFSIM_DEPENDENCY_SOURCES}/${folder}/*.cpp")
  add_library(${folder} STATIC ${sources})
  add_library(${name} ALIAS ${folder})
  target_compile_options(${folder} PRIVATE -O1 -w)
  set_target_properties(${folder} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endfunction()

uhfsim_build_dependency(Boost::program_options program_options)
uhfsim_build_dependency(yaml-cpp::yaml-cpp yaml-cpp)
target_compile_definitions(yaml-cpp PUBLIC YAML_CPP_STATIC_DEFINE)
