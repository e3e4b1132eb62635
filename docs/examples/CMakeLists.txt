cmake_minimum_required(VERSION 3.18)
project(firmware C)

find_program(PANELC panelc REQUIRED)
file(GLOB SPECS CONFIGURE_DEPENDS panels/*.panel)
add_custom_command(
  OUTPUT panels.stamp
  COMMAND "${PANELC}" gen "${CMAKE_CURRENT_SOURCE_DIR}/panels" --out panels --emit c
  COMMAND "${CMAKE_COMMAND}" -E touch panels.stamp
  DEPENDS ${SPECS} "${CMAKE_CURRENT_SOURCE_DIR}/panels"
  VERBATIM
)
add_custom_target(panel_headers DEPENDS panels.stamp)

add_executable(firmware firmware.c)
add_dependencies(firmware panel_headers)
target_include_directories(firmware PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/panels/c")
