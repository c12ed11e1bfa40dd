<?xml version="1.0" encoding="utf-8"?>
<PiglitMetaProfile name="stencilpipe">
  <Profile>opengl</Profile>
  <Profile>shader</Profile>
  <Profile>glslparser</Profile>
</PiglitMetaProfile>
