/* EGL fences. Making one finishes the context's work, so each is signalled from the start. */
#include <stdlib.h>

#include "winsys/egl/egl.h"

static void destroy_sync(struct egl_object *sync)
{
   free(sync);
}

static bool check_current_context(const struct egl_display *display)
{
   struct egl_context *context = egl_current_context();
   return egl_result(context && context->object.display == display ? EGL_SUCCESS : EGL_BAD_MATCH);
}

/* EGL 1.5 and EGL_KHR_fence_sync name different errors for a bad type. */
static EGLSync create_sync(EGLDisplay handle, EGLenum type, struct egl_attributes attributes,
                           EGLint bad_type_error)
{
   WS_LOCK_SCOPE();
   struct egl_display *display = egl_lookup_display(handle);
   EGLAttrib name, value;
   if (!display)
      return EGL_NO_SYNC;
   if (type != EGL_SYNC_FENCE)
      return egl_fail(bad_type_error);
   if (egl_next_attribute(&attributes, &name, &value))
      return egl_fail(EGL_BAD_ATTRIBUTE);
   if (!check_current_context(display))
      return EGL_NO_SYNC;

   struct egl_object *sync = malloc(sizeof *sync);
   if (!sync)
      return egl_fail(EGL_BAD_ALLOC);
   eglWaitClient();
   return egl_object_publish(display, sync, EGL_OBJECT_SYNC, destroy_sync);
}

EGLSync eglCreateSync(EGLDisplay display, EGLenum type, const EGLAttrib *list)
{
   return create_sync(display, type, (struct egl_attributes){.wide = list}, EGL_BAD_PARAMETER);
}

EGLSyncKHR eglCreateSyncKHR(EGLDisplay display, EGLenum type, const EGLint *list)
{
   return create_sync(display, type, (struct egl_attributes){.narrow = list}, EGL_BAD_ATTRIBUTE);
}

EGLBoolean eglDestroySync(EGLDisplay display, EGLSync sync)
{
   return egl_object_destroy(display, sync, EGL_OBJECT_SYNC);
}

EGLint eglClientWaitSync(EGLDisplay display, EGLSync sync, UNUSED EGLint flags,
                         UNUSED EGLTime timeout)
{
   WS_LOCK_SCOPE();
   return egl_lookup_object(display, sync, EGL_OBJECT_SYNC) ? EGL_CONDITION_SATISFIED : EGL_FALSE;
}

EGLBoolean eglWaitSync(EGLDisplay display, EGLSync sync, EGLint flags)
{
   WS_LOCK_SCOPE();
   if (!egl_lookup_object(display, sync, EGL_OBJECT_SYNC) || !check_current_context(display))
      return EGL_FALSE;
   return egl_result(flags ? EGL_BAD_PARAMETER : EGL_SUCCESS);
}

EGLint eglWaitSyncKHR(EGLDisplay display, EGLSyncKHR sync, EGLint flags)
{
   return (EGLint)eglWaitSync(display, sync, flags);
}

EGLBoolean eglGetSyncAttribKHR(EGLDisplay display, EGLSyncKHR sync, EGLint attribute, EGLint *value)
{
   WS_LOCK_SCOPE();
   if (!egl_lookup_object(display, sync, EGL_OBJECT_SYNC))
      return EGL_FALSE;
   if (!value)
      return egl_result(EGL_BAD_PARAMETER);
   switch (attribute) {
   case EGL_SYNC_TYPE: *value = EGL_SYNC_FENCE; break;
   case EGL_SYNC_STATUS: *value = EGL_SIGNALED; break;
   case EGL_SYNC_CONDITION: *value = EGL_SYNC_PRIOR_COMMANDS_COMPLETE; break;
   default: return egl_result(EGL_BAD_ATTRIBUTE);
   }
   return EGL_TRUE;
}

EGLBoolean eglGetSyncAttrib(EGLDisplay display, EGLSync sync, EGLint attribute, EGLAttrib *value)
{
   EGLint narrow = 0;
   if (!eglGetSyncAttribKHR(display, sync, attribute, value ? &narrow : NULL) || !value)
      return EGL_FALSE;
   *value = narrow;
   return EGL_TRUE;
}
