/* EGL_EXT_device_base. The one device is the CPU. */
#include "winsys/egl/egl.h"

EGLDeviceEXT egl_device(void)
{
   static char device;
   return &device;
}

EGLBoolean eglQueryDevicesEXT(EGLint max_devices, EGLDeviceEXT *devices, EGLint *num_devices)
{
   if (!num_devices || (devices && max_devices <= 0))
      return egl_result(EGL_BAD_PARAMETER);
   if (devices)
      devices[0] = egl_device();
   *num_devices = 1;
   return egl_result(EGL_SUCCESS);
}

EGLBoolean eglQueryDeviceAttribEXT(EGLDeviceEXT device, UNUSED EGLint attribute,
                                   UNUSED EGLAttrib *value)
{
   return egl_result(device == egl_device() ? EGL_BAD_ATTRIBUTE : EGL_BAD_DEVICE_EXT);
}

const char *eglQueryDeviceStringEXT(EGLDeviceEXT device, EGLint name)
{
   if (device != egl_device())
      return egl_fail(EGL_BAD_DEVICE_EXT);
   if (name != EGL_EXTENSIONS)
      return egl_fail(EGL_BAD_PARAMETER);
   egl_result(EGL_SUCCESS);
   return "EGL_MESA_device_software";
}

EGLBoolean eglQueryDisplayAttribEXT(EGLDisplay display, EGLint attribute, EGLAttrib *value)
{
   WS_LOCK_SCOPE();
   if (!egl_lookup_display(display))
      return EGL_FALSE;
   if (attribute != EGL_DEVICE_EXT)
      return egl_result(EGL_BAD_ATTRIBUTE);
   if (!value)
      return egl_result(EGL_BAD_PARAMETER);
   *value = (EGLAttrib)egl_device();
   return EGL_TRUE;
}
