//! Draws with `gl::StencilOp` through the `gl` crate, and checks every pixel and stencil value.
//!
//! The picture has a column for each operation and a row for each outcome of the two tests.

mod egl;

use gl::types::{GLenum, GLuint};
use std::ffi::{CStr, CString};
use std::ptr::null;

const CELL: usize = 10;
const WIDTH: usize = CELL * OPERATIONS.len();
const HEIGHT: usize = CELL * OUTCOMES.len();
const REFERENCE: u8 = 0x5a;
const BLUE: [u8; 4] = [0, 0, 255, 255];
const GREEN: [u8; 4] = [0, 255, 0, 255];

/// Each operation, with what it makes of a stored value.
const OPERATIONS: [(GLenum, fn(u8) -> u8); 8] = [
    (gl::KEEP, |stored| stored),
    (gl::ZERO, |_| 0),
    (gl::REPLACE, |_| REFERENCE),
    (gl::INCR, |stored| stored.saturating_add(1)),
    (gl::DECR, |stored| stored.saturating_sub(1)),
    (gl::INCR_WRAP, |stored| stored.wrapping_add(1)),
    (gl::DECR_WRAP, |stored| stored.wrapping_sub(1)),
    (gl::INVERT, |stored| !stored),
];

/// In the order of `gl::StencilOp`'s arguments: the stencil and depth functions that select the
/// argument, and the colour that is left.
const OUTCOMES: [(GLenum, GLenum, [u8; 4]); 3] = [
    (gl::NEVER, gl::ALWAYS, BLUE),
    (gl::ALWAYS, gl::NEVER, BLUE),
    (gl::ALWAYS, gl::ALWAYS, GREEN),
];

const VERTEX_SHADER: &str = "#version 330 core
    void main() { gl_Position = vec4(ivec2(gl_VertexID & 1, gl_VertexID >> 1) * 2 - 1, 0, 1); }";
const FRAGMENT_SHADER: &str = "#version 330 core
    out vec4 color;
    void main() { color = vec4(0, 1, 0, 1); }";

unsafe fn attach_shader(program: GLuint, stage: GLenum, source: &str) {
    let source = CString::new(source).unwrap();
    let shader = gl::CreateShader(stage);
    gl::ShaderSource(shader, 1, &source.as_ptr(), null());
    gl::CompileShader(shader);
    gl::AttachShader(program, shader);
}

/// After this, a strip of four vertices fills the viewport with green.
unsafe fn prepare_rectangle() {
    let program = gl::CreateProgram();
    attach_shader(program, gl::VERTEX_SHADER, VERTEX_SHADER);
    attach_shader(program, gl::FRAGMENT_SHADER, FRAGMENT_SHADER);
    gl::LinkProgram(program);
    gl::UseProgram(program);

    let mut vertex_array = 0;
    gl::GenVertexArrays(1, &mut vertex_array);
    gl::BindVertexArray(vertex_array);
    assert_eq!(gl::GetError(), gl::NO_ERROR);
}

unsafe fn draw(stored: u8) {
    gl::ClearColor(0.0, 0.0, 1.0, 1.0);
    gl::ClearStencil(stored.into());
    gl::Clear(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT | gl::STENCIL_BUFFER_BIT);
    gl::Enable(gl::STENCIL_TEST);
    gl::Enable(gl::DEPTH_TEST);

    for (row, (stencil_function, depth_function, _)) in OUTCOMES.into_iter().enumerate() {
        gl::StencilFunc(stencil_function, REFERENCE.into(), 0xff);
        gl::DepthFunc(depth_function);
        for (column, (operation, _)) in OPERATIONS.into_iter().enumerate() {
            let mut arguments = [gl::KEEP; 3];
            arguments[row] = operation;
            gl::StencilOp(arguments[0], arguments[1], arguments[2]);
            let [x, y, size] = [column * CELL, row * CELL, CELL].map(|value| value as i32);
            gl::Viewport(x, y, size, size);
            gl::DrawArrays(gl::TRIANGLE_STRIP, 0, 4);
        }
    }
}

unsafe fn read<const BYTES: usize>(format: GLenum) -> Vec<[u8; BYTES]> {
    let mut pixels = vec![[0; BYTES]; WIDTH * HEIGHT];
    let (width, height) = (WIDTH as i32, HEIGHT as i32);
    let data = pixels.as_mut_ptr().cast();
    gl::PixelStorei(gl::PACK_ALIGNMENT, 1);
    gl::ReadPixels(0, 0, width, height, format, gl::UNSIGNED_BYTE, data);
    assert_eq!(gl::GetError(), gl::NO_ERROR);
    pixels
}

unsafe fn check(stored: u8) {
    let colors = read::<4>(gl::RGBA);
    let stencil = read::<1>(gl::STENCIL_INDEX);
    for (index, found) in colors.into_iter().zip(stencil).enumerate() {
        let (x, y) = (index % WIDTH, index / WIDTH);
        let (_, _, color) = OUTCOMES[y / CELL];
        let (_, apply) = OPERATIONS[x / CELL];
        assert_eq!(found, (color, [apply(stored)]), "({x}, {y}) over {stored}");
    }
}

fn main() {
    egl::make_current(WIDTH as i32, HEIGHT as i32);
    gl::load_with(egl::get_proc_address);
    unsafe {
        let renderer = CStr::from_ptr(gl::GetString(gl::RENDERER).cast()).to_string_lossy();
        assert!(renderer.starts_with("stencilpipe"), "ran on {renderer}");
        prepare_rectangle();
        for stored in [0, 0x33, 255] {
            draw(stored);
            check(stored);
        }
        println!("gl::StencilOp draws correctly on {renderer}");
    }
}
