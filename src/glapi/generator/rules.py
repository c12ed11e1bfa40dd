"""What gl.xml does not say. Patterns match whole function names, without the leading "gl"."""

import re


def names(*patterns: str) -> re.Pattern[str]:
    return re.compile("(" + "|".join(" ".join(patterns).split()) + ")$")


# Functions of later versions are exported, but get no prototype and always raise an error.
LAST_VERSIONS = {"gl": 33, "gles1": 11, "gles2": 30}

# Functions that a compatibility context offers whatever its version.
AHEAD_OF_THEIR_VERSION = names("StencilOpSeparate StencilFuncSeparate StencilMaskSeparate")

# Functions that an extension brings only together with another, so that a version decides.
NOT_BY_EXTENSION = names("DrawElementsInstancedBaseVertex GetProgramResourceLocationIndexEXT",
                         r"Getn(ColorTable|\w+Filter|Histogram|Minmax|Uniformdv)ARB")

# These ES extensions list desktop commands too. ES has those whose names it has in its core.
MOSTLY_DESKTOP_EXTENSIONS = {"GL_OES_byte_coordinates", "GL_OES_fixed_point"}

# An extension function is the core function of the same name and signature, whether or not the
# registry says so. These behave differently, even where it calls them aliases: the first two accept
# names that were never generated, assembly programs are not GLSL's, and NV attributes overlap the
# conventional ones.
NOT_ALIASES = names("BindFramebufferEXT BindRenderbufferEXT PolygonOffsetEXT",
                    "IsProgramARB GetProgramivARB",
                    r"(Get)?VertexAttrib(?!Divisor)\w+NV \w+Programs?NV \w+VertexArrays?APPLE")

# Aliases whose signatures differ only in name.
EXTRA_ALIASES = {"glTexImage3DOES": "glTexImage3D"}

# The commands that are legal between glBegin and glEnd (OpenGL 2.1, section 2.6.3).
LEGAL_IN_BEGIN_END = names(
    r"(Vertex|Color|SecondaryColor|Normal|TexCoord|MultiTexCoord|VertexAttrib)[IP]?[1-4]\w+",
    "FogCoord[fd]v? Index(ub|[sifd])v? EdgeFlagv? Material[fix]v? EvalCoord.* EvalPoint.",
    "ArrayElement CallLists? End PrimitiveRestartNV")

# Commands that do not end a run of buffered vertices, besides those above.
KEEP_VERTICES_BUFFERED = names("Begin")

# Frequent commands that run in the program's floating-point mode, which takes about 10 ns to save
# and restore. They compute nothing, or set the mode where they do; the test process-arithmetic
# reads their machine code to see that this stays true.
NEED_NO_FP_MODE = names(
    "(Vertex|(Multi)?TexCoord|VertexAttrib)[1-4][sifd]v? VertexAttribI[1-4]u?[bsi]v?",
    "(Normal|(Secondary)?Color)[34](u?b|f|d)v? VertexAttrib4Nu?bv? FogCoord[fd]v? EdgeFlagv?",
    r"Begin End Uniform[1-4](f|u?i)v? UniformMatrix\w+ GetError Enable Disable",
    "Stencil(Func|Op|Mask)(Separate)? Depth(Func|Mask) ColorMask Blend(Func|Equation)(Separate)?",
    "CullFace FrontFace Scissor ShadeModel MatrixMode (Push|Pop)Matrix Load(Identity|Matrixf)",
    "Bind(Buffer(Base|Range)?|Texture|Sampler|VertexArray) (Client)?ActiveTexture UseProgram",
    "(Vertex|Normal|Color|TexCoord|VertexAttribI?)Pointer",
    "(En|Dis)able(ClientState|VertexAttribArray)")

# Commands that are executed at once while a display list is open (OpenGL 4.6 compatibility profile,
# section 21.4.1), besides all that return something or write through a pointer.
NEVER_LISTED = names(
    r"NewList EndList Delete.* Flush Finish PixelStore. \w+Pointer(EXT)? InterleavedArrays",
    r"ClientActiveTexture \w+ClientState \w+ClientAttrib \w+VertexAttribArray \w+ockArraysEXT",
    "BindVertexArray PrimitiveRestartIndex.* BindBuffer.* Buffer.* (Copy|Clear)Buffer(Sub)?Data",
    "FlushMappedBufferRange TexBuffer TexStorage.* TexImage.DMultisample Invalidate.* ClearTex.*",
    "Bind(Frame|Render)buffer.* Framebuffer.* RenderbufferStorage.* BlitFramebuffer GenerateMipmap",
    "(At|De)tachShader CompileShader Shader(Source|Binary) ReleaseShaderCompiler",
    "(Link|Validate)Program ProgramBinary ProgramParameteri BindAttribLocation BindFragData.*",
    r"TransformFeedbackVaryings EGLImage.* DebugMessage.* \w+DebugGroup Object\w*Label")

# Commands that raise GL_INVALID_OPERATION while a display list is open (section 10.4).
REFUSED_IN_LISTS = names("Draw.*Instanced.*")

# Commands whose gl_save_Foo() is written in C, since they need more than copies of arguments.
SAVED_BY_HAND = names("Begin End ArrayElement CallLists Map[12][fd]",
                      "(Vertex|Normal|(Secondary)?Color|(Multi)?TexCoord)[1-4]u?[bsifd]v?",
                      "(FogCoord|Index)u?[bsifd]v?",
                      "(Multi)?Draw(Range)?(Arrays|Elements)(BaseVertex)?")

# Commands that run at once when their target is a proxy.
TAKE_PROXIES = names("(Compressed)?TexImage[123]D")

# Commands whose array of plain values may be in the pixel unpack buffer.
READ_UNPACK_BUFFER = names("CompressedTex.* PixelMap.*")

# Images whose arguments leave out part of (width, height, format, type).
IMPLIED_IMAGE_ARGUMENTS = {
    "Bitmap": {"format": "GL_COLOR_INDEX", "type": "GL_BITMAP"},
    "PolygonStipple": {"width": "32", "height": "32", "format": "GL_COLOR_INDEX",
                       "type": "GL_BITMAP"},
}

WINDOW_SYSTEM_ALIASES = {
    "eglClientWaitSyncKHR": "eglClientWaitSync",
    "eglDestroyImageKHR": "eglDestroyImage",
    "eglDestroySyncKHR": "eglDestroySync",
    "eglSwapBuffersWithDamageEXT": "eglSwapBuffersWithDamageKHR",
    "eglWaitGL": "eglWaitClient",
    "glXChooseFBConfigSGIX": "glXChooseFBConfig",
    "glXCreateContextWithConfigSGIX": "glXCreateNewContext",
    "glXDestroyGLXPbufferSGIX": "glXDestroyPbuffer",
    "glXGetCurrentDisplayEXT": "glXGetCurrentDisplay",
    "glXGetCurrentReadDrawableSGI": "glXGetCurrentReadDrawable",
    "glXGetFBConfigAttribSGIX": "glXGetFBConfigAttrib",
    "glXGetProcAddressARB": "glXGetProcAddress",
    "glXGetSelectedEventSGIX": "glXGetSelectedEvent",
    "glXGetVisualFromFBConfigSGIX": "glXGetVisualFromFBConfig",
    "glXMakeCurrentReadSGI": "glXMakeContextCurrent",
    "glXQueryGLXPbufferSGIX": "glXQueryDrawable",
    "glXSelectEventSGIX": "glXSelectEvent",
}

# Symbols that libglvnd's libGL.so.1 exports although no registry has them.
UNREGISTERED_LIBGL_SYMBOLS = """
    glBindANCCaptureStreamBufferNVX glBindTransformFeedbackEXT glBufferDataSysmem
    glClientWaitSyncValueuiNVX glColor3x glCompressedTexImage3DNV glCompressedTexSubImage3DNV
    glCopyTexSubImage3DNV glDebugMessageCallbackOES glDebugMessageControlOES glDebugMessageInsertOES
    glDeleteTransformFeedbacksEXT glDevtoolsCorrelationIdNVX glDevtoolsInvokeStreamedCallbackNVX
    glDrawMeshNV glFenceValueuiNVX glFramebufferTextureLayerNV glGenTransformFeedbacksEXT
    glGetCompressedTexImageNV glGetDebugMessageLogOES glGetNamedBufferParameteri64vEXT
    glGetObjectLabelOES glGetObjectPtrLabelOES glGetPointervOES glGetQueryObjectui64vNV
    glGetSyncv64NVX glGetTexImageNV glGetTexLevelParameterfvNV glGetTexLevelParameterivNV
    glGetVideoCaptureANCStreamivNVX glGpuSyncAcquireNVX glGpuSyncCreateNVX glGpuSyncDestroyNVX
    glGpuSyncReleaseNVX glIsTransformFeedbackEXT glLoadTransformEXT glMultTransformEXT
    glMultiTexCoord1x glMultiTexCoord1xv glMultiTexCoord2x glMultiTexCoord2xv glMultiTexCoord3x
    glMultiTexCoord3xv glMultiTexCoord4xv glNVENCInterOpFunctionNVX glObjectLabelOES
    glObjectPtrLabelOES glPatchParameterfvEXT glPatchParameterfvNV glPatchParameteriNV
    glPauseTransformFeedbackEXT glPopDebugGroupOES glPrimitiveRestart glPushDebugGroupOES
    glQueryCounterNV glResumeTransformFeedbackEXT glTexImage3DNV glTexSubImage3DNV
    glValidBackBufferHintAutodesk glWaitSyncValueuiNVX glWindowBackBufferHintAutodesk
    glXAllocateMemoryNV glXFreeMemoryNV glXGetDriverConfig glXGetRefreshRateSGI glXGetScreenDriver
""".split()
