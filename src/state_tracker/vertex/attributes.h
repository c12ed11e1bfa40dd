/* The numbering of vertex attributes. An attribute's number is also the input slot from which a
 * vertex shader reads it, as four components. */
#pragma once

#include "state_tracker/st_limits.h"

#define ST_MAX_TEXCOORDS MAX_TEXTURE_UNITS
#define ST_MAX_GENERIC_ATTRIBS MAX_GENERIC_ATTRIBS

enum st_attrib {
   ST_ATTRIB_POSITION,
   ST_ATTRIB_NORMAL,
   ST_ATTRIB_COLOR0,
   ST_ATTRIB_COLOR1,
   ST_ATTRIB_FOG,
   ST_ATTRIB_COLOR_INDEX,
   ST_ATTRIB_EDGE_FLAG, /* 0 hides the edge */
   ST_ATTRIB_POINT_SIZE,
   ST_ATTRIB_TEXCOORD0,
   /* In a compatibility context generic attribute 0 is the position under another name. */
   ST_ATTRIB_GENERIC0 = ST_ATTRIB_TEXCOORD0 + ST_MAX_TEXCOORDS,
   ST_ATTRIB_COUNT = ST_ATTRIB_GENERIC0 + ST_MAX_GENERIC_ATTRIBS,
};

/* What glMaterial can change from one vertex to the next. */
enum st_vertex_material {
   ST_VERTEX_MATERIAL_AMBIENT,
   ST_VERTEX_MATERIAL_DIFFUSE,
   ST_VERTEX_MATERIAL_SPECULAR,
   ST_VERTEX_MATERIAL_EMISSION,
   ST_VERTEX_MATERIAL_SHININESS,
   ST_VERTEX_MATERIAL_COUNT,
};

/* Fixed function reads no generic attribute, so materials borrow their slots. `face` is 0 for the
 * front and 1 for the back. */
#define ST_ATTRIB_MATERIAL(face, material) \
   (ST_ATTRIB_GENERIC0 + (face)*ST_VERTEX_MATERIAL_COUNT + (material))
