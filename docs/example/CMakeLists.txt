cmake_minimum_required(VERSION 3.25)
project(RenderCell LANGUAGES CXX)

find_package(Leadline 0.1 REQUIRED)

add_executable(render_cell render_cell.cpp)
target_link_libraries(render_cell PRIVATE Leadline::render)
