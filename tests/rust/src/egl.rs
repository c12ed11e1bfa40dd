//! The little of EGL that it takes to get a core context on a pbuffer, with no display server.

use std::ffi::{c_void, CString};
use std::os::raw::c_char;
use std::ptr::{null, null_mut};

type Handle = *mut c_void;

const ALPHA_SIZE: i32 = 0x3021;
const RED_SIZE: i32 = 0x3024;
const DEPTH_SIZE: i32 = 0x3025;
const STENCIL_SIZE: i32 = 0x3026;
const SURFACE_TYPE: i32 = 0x3033;
const NONE: i32 = 0x3038;
const RENDERABLE_TYPE: i32 = 0x3040;
const HEIGHT: i32 = 0x3056;
const WIDTH: i32 = 0x3057;
const CONTEXT_MAJOR_VERSION: i32 = 0x3098;
const CONTEXT_MINOR_VERSION: i32 = 0x30FB;
const OPENGL_API: u32 = 0x30A2;
const PLATFORM_SURFACELESS_MESA: u32 = 0x31DD;
const PBUFFER_BIT: i32 = 1;
const OPENGL_BIT: i32 = 8;

#[link(name = "EGL")]
extern "C" {
    fn eglGetPlatformDisplay(platform: u32, native: Handle, attributes: *const isize) -> Handle;
    fn eglInitialize(display: Handle, major: *mut i32, minor: *mut i32) -> u32;
    fn eglBindAPI(api: u32) -> u32;
    fn eglChooseConfig(
        display: Handle,
        attributes: *const i32,
        configs: *mut Handle,
        capacity: i32,
        count: *mut i32,
    ) -> u32;
    fn eglCreatePbufferSurface(display: Handle, config: Handle, attributes: *const i32) -> Handle;
    fn eglCreateContext(
        display: Handle,
        config: Handle,
        share: Handle,
        attributes: *const i32,
    ) -> Handle;
    fn eglMakeCurrent(display: Handle, draw: Handle, read: Handle, context: Handle) -> u32;
    fn eglGetProcAddress(name: *const c_char) -> *const c_void;
}

/// Makes an OpenGL 3.3 core context current on a pbuffer with RGBA8, depth and stencil.
pub fn make_current(width: i32, height: i32) {
    #[rustfmt::skip]
    let wanted = [
        SURFACE_TYPE, PBUFFER_BIT, RENDERABLE_TYPE, OPENGL_BIT,
        RED_SIZE, 8, ALPHA_SIZE, 8, DEPTH_SIZE, 24, STENCIL_SIZE, 8, NONE,
    ];
    let size = [WIDTH, width, HEIGHT, height, NONE];
    let version = [CONTEXT_MAJOR_VERSION, 3, CONTEXT_MINOR_VERSION, 3, NONE];
    let (mut config, mut count) = (null_mut(), 0);

    unsafe {
        let display = eglGetPlatformDisplay(PLATFORM_SURFACELESS_MESA, null_mut(), null());
        assert_ne!(eglInitialize(display, null_mut(), null_mut()), 0);
        assert_ne!(eglBindAPI(OPENGL_API), 0);
        eglChooseConfig(display, wanted.as_ptr(), &mut config, 1, &mut count);
        assert_eq!(count, 1, "no config has depth and stencil");
        let surface = eglCreatePbufferSurface(display, config, size.as_ptr());
        let context = eglCreateContext(display, config, null_mut(), version.as_ptr());
        assert!(!surface.is_null() && !context.is_null());
        assert_ne!(eglMakeCurrent(display, surface, surface, context), 0);
    }
}

pub fn get_proc_address(name: &str) -> *const c_void {
    let name = CString::new(name).unwrap();
    unsafe { eglGetProcAddress(name.as_ptr()) }
}
