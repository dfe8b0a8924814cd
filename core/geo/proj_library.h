#pragma once

#include "core/base/delayed_library.h"

#include <geodesic.h>
#include <proj.h>

// PROJ, loaded on first use. A function that is missing here has every start load it.
#ifdef LEADLINE_PROJ_FILE
#define geod_gendirect LEADLINE_DELAYED(LEADLINE_PROJ_FILE, geod_gendirect)
#define geod_init LEADLINE_DELAYED(LEADLINE_PROJ_FILE, geod_init)
#define geod_inverse LEADLINE_DELAYED(LEADLINE_PROJ_FILE, geod_inverse)
#define geod_polygon_addpoint LEADLINE_DELAYED(LEADLINE_PROJ_FILE, geod_polygon_addpoint)
#define geod_polygon_compute LEADLINE_DELAYED(LEADLINE_PROJ_FILE, geod_polygon_compute)
#define geod_polygon_init LEADLINE_DELAYED(LEADLINE_PROJ_FILE, geod_polygon_init)
#define proj_context_create LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_context_create)
#define proj_context_destroy LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_context_destroy)
#define proj_context_set_enable_network LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_context_set_enable_network)
#define proj_context_set_search_paths LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_context_set_search_paths)
#define proj_coord LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_coord)
#define proj_coordoperation_get_method_info LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_coordoperation_get_method_info)
#define proj_coordoperation_has_ballpark_transformation                                                                \
    LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_coordoperation_has_ballpark_transformation)
#define proj_create LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_create)
#define proj_create_crs_to_crs_from_pj LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_create_crs_to_crs_from_pj)
#define proj_create_from_database LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_create_from_database)
#define proj_crs_get_coordinate_system LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_crs_get_coordinate_system)
#define proj_crs_get_coordoperation LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_crs_get_coordoperation)
#define proj_crs_get_sub_crs LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_crs_get_sub_crs)
#define proj_cs_get_axis_info LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_cs_get_axis_info)
#define proj_destroy LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_destroy)
#define proj_get_area_of_use LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_get_area_of_use)
#define proj_get_name LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_get_name)
#define proj_get_type LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_get_type)
#define proj_log_func LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_log_func)
#define proj_normalize_for_visualization LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_normalize_for_visualization)
#define proj_trans LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_trans)
#define proj_trans_get_last_used_operation LEADLINE_DELAYED(LEADLINE_PROJ_FILE, proj_trans_get_last_used_operation)
#endif
