// Written by generator.rs. `UPDATE=1 cargo test generator_writes` renews it.

declare! {
    m0 {
        values: [V0..=V1]; designated: [V0];
        c0() = V0;
        c1(a, b) = [[V1,V0],[V1,V0]];
    }
    m1 {
        values: [V0..=V2]; designated: [V2];
        c0(a, b) = [[V0,V1,V0],[V0,V1,V1],[V0,V2,V2]];
        c1(a, b, c) = [[[V0,V0,V0],[V1,V0,V1],[V2,V1,V2]],[[V1,V1,V1],[V1,V1,V1],[V1,V1,V2]],[[V2,V0,V2],[V1,V1,V1],[V2,V1,V2]]];
        c2(a, b) = [[V0,V1,V2],[V1,V1,V2],[V2,V2,V2]];
    }
    m2 {
        values: [V0..=V3]; designated: [V3, V2];
        c0(a, b) = [[V1,V1,V1,V2],[V2,V2,V3,V3],[V3,V3,V3,V3],[V3,V3,V3,V3]];
    }
    m3 {
        values: [V0..=V4]; designated: [V2]; separators: primitive;
        c0(a, b) = [[V3,V2,V2,V4,V3],[V3,V1,V2,V4,V4],[V4,V4,V1,V2,V2],[V1,V4,V4,V3,V1],[V2,V0,V2,V1,V2]];
        c1(a, b) = [[V0,V0,V1,V3,V0],[V3,V0,V0,V1,V0],[V3,V2,V0,V1,V3],[V0,V0,V3,V0,V0],[V1,V4,V2,V1,V0]];
        c2(a, b) = [[V0,V3,V4,V3,V2],[V1,V4,V3,V2,V4],[V0,V3,V0,V2,V1],[V3,V1,V4,V3,V0],[V0,V4,V3,V0,V4]];
    }
    m4 {
        values: [V0..=V5]; designated: [V1, V0, V4, V5];
        c0(a, b) = [[V2,V5,V2,V5,V1,V1],[V1,V2,V3,V2,V2,V2],[V0,V2,V1,V4,V2,V2],[V5,V3,V3,V4,V1,V1],[V5,V0,V5,V5,V0,V0],[V5,V0,V5,V5,V0,V0]];
        c1(a, b) = [[V0,V1,V3,V2,V1,V1],[V5,V2,V1,V3,V0,V0],[V3,V2,V5,V5,V0,V0],[V2,V5,V5,V1,V0,V0],[V5,V2,V2,V0,V5,V5],[V5,V2,V2,V0,V5,V5]];
    }
    m5 {
        values: [V0..=V1]; designated: [V0]; extension: connective;
        c0(a, b, c) = [[[V0,V0],[V0,V0]],[[V0,V1],[V1,V1]]];
        c1(a, b) = [[V0,V0],[V1,V1]];
    }
    m6 {
        values: [V0..=V2]; designated: [V2]; extension: connective;
        c0(a, b) = [[V0,V0,V1],[V1,V1,V2],[V2,V2,V2]];
    }
    m7 {
        values: [V0..=V3]; designated: [V1];
        c0(a) = [V0,V2,V0,V2];
        c1(a, b) = [[V3,V0,V3,V0],[V2,V0,V1,V0],[V1,V1,V2,V0],[V0,V3,V1,V0]];
    }
    m8 {
        values: [V0..=V4]; designated: [V1];
        c0(a, b) = [[V2,V2,V3,V2,V2],[V1,V1,V3,V1,V1],[V3,V1,V2,V4,V4],[V3,V3,V4,V0,V0],[V3,V3,V4,V0,V0]];
    }
    m9 {
        values: [V0..=V5]; designated: [V4, V1];
        c0(a, b) = [[V0,V0,V0,V3,V4,V5],[V0,V1,V1,V1,V1,V1],[V0,V1,V2,V3,V4,V5],[V3,V3,V3,V3,V3,V5],[V0,V4,V2,V3,V4,V5],[V5,V1,V2,V3,V5,V5]];
    }
    m10 {
        values: [V0..=V1]; designated: [V1]; separators: primitive;
        c0(a) = [V0,V0];
        c1(a, b) = [[V0,V0],[V0,V0]];
        c2(a, b) = [[V0,V0],[V1,V1]];
    }
    m11 {
        values: [V0..=V2]; designated: [V2];
        c0(a, b, c) = [[[V1,V0,V2],[V2,V1,V1],[V1,V1,V0]],[[V1,V1,V2],[V0,V0,V0],[V0,V1,V0]],[[V0,V1,V0],[V0,V2,V1],[V2,V2,V0]]];
        c1() = V1;
        c2(a, b) = [[V1,V2,V1],[V2,V1,V0],[V1,V0,V2]];
    }
    m12 {
        values: [V0..=V3]; designated: [V2, V1, V3]; extension: connective;
        c0(a, b) = [[V0,V3,V1,V1],[V1,V2,V3,V3],[V3,V3,V1,V1],[V3,V3,V1,V1]];
        c1(a, b) = [[V2,V0,V0,V0],[V0,V3,V1,V1],[V2,V0,V0,V0],[V2,V0,V0,V0]];
    }
    m13 {
        values: [V0..=V4]; designated: [V0]; extension: connective;
        c0() = V3;
        c1(a, b) = [[V0,V1,V0,V3,V0],[V1,V1,V1,V1,V1],[V2,V2,V2,V3,V2],[V3,V1,V2,V3,V3],[V0,V4,V2,V3,V4]];
    }
    m14 {
        values: [V0..=V5]; designated: [V5, V2, V0];
        c0(a, b) = [[V1,V2,V2,V2,V3,V4],[V1,V2,V2,V3,V4,V4],[V2,V2,V2,V4,V5,V5],[V3,V3,V4,V4,V5,V5],[V3,V4,V4,V5,V5,V5],[V3,V4,V4,V5,V5,V5]];
    }
    m15 {
        values: [V0..=V1]; designated: [V0];
        c0(a, b) = [[V1,V0],[V1,V0]];
    }
    m16 {
        values: [V0..=V2]; designated: [V1, V2];
        c0(a, b) = [[V0,V1,V1],[V0,V0,V0],[V0,V0,V0]];
        c1() = V1;
        c2(a, b) = [[V0,V0,V0],[V0,V1,V1],[V0,V1,V1]];
    }
    m17 {
        values: [V0..=V3]; designated: [V1, V2]; separators: primitive;
        c0(a, b) = [[V0,V1,V0,V3],[V0,V1,V1,V1],[V0,V1,V2,V3],[V3,V3,V3,V3]];
    }
    m18 {
        values: [V0..=V4]; designated: [V0, V1, V3, V2];
        c0(a, b) = [[V0,V0,V1,V1,V1],[V0,V1,V1,V1,V1],[V1,V1,V1,V2,V3],[V2,V3,V3,V3,V4],[V3,V4,V4,V4,V4]];
        c1(a, b) = [[V1,V1,V1,V2,V2],[V1,V2,V3,V3,V4],[V1,V3,V4,V4,V4],[V1,V4,V4,V4,V4],[V2,V4,V4,V4,V4]];
        c2(a, b) = [[V1,V1,V1,V1,V1],[V1,V2,V2,V2,V2],[V1,V2,V3,V3,V3],[V1,V2,V4,V4,V4],[V1,V2,V4,V4,V4]];
    }
    m19 {
        values: [V0..=V5]; designated: [V3, V0, V5, V4]; extension: connective;
        c0(a, b) = [[V3,V0,V1,V5,V5,V0],[V1,V3,V0,V1,V2,V1],[V2,V4,V4,V4,V3,V1],[V0,V0,V4,V4,V3,V3],[V4,V2,V5,V3,V2,V1],[V1,V1,V3,V4,V4,V2]];
    }
    m20 {
        values: [V0..=V1]; designated: [V1]; extension: connective;
        c0() = V1;
        c1(a, b) = [[V0,V1],[V1,V0]];
        c2(a, b) = [[V0,V1],[V1,V1]];
    }
    m21 {
        values: [V0..=V2]; designated: [V2, V0];
        c0(a, b) = [[V0,V1,V2],[V0,V1,V1],[V0,V1,V2]];
    }
    m22 {
        values: [V0..=V3]; designated: [V1];
        c0(a, b) = [[V0,V0,V1,V1],[V0,V0,V1,V2],[V0,V1,V1,V2],[V0,V1,V2,V2]];
        c1(a, b) = [[V0,V0,V0,V1],[V1,V2,V2,V2],[V1,V3,V3,V3],[V1,V3,V3,V3]];
    }
    m23 {
        values: [V0..=V4]; designated: [V0];
        c0(a, b) = [[V4,V1,V1,V2,V0],[V3,V1,V3,V3,V3],[V3,V0,V0,V1,V3],[V1,V4,V3,V4,V2],[V2,V1,V0,V3,V3]];
        c1(a, b) = [[V3,V1,V2,V3,V0],[V1,V0,V3,V4,V3],[V0,V3,V0,V2,V2],[V1,V0,V3,V1,V3],[V0,V0,V2,V0,V3]];
        c2(a, b) = [[V1,V2,V2,V3,V4],[V3,V4,V4,V1,V1],[V2,V4,V3,V1,V2],[V3,V0,V2,V4,V4],[V3,V4,V2,V4,V3]];
    }
    m24 {
        values: [V0..=V5]; designated: [V1]; separators: primitive;
        c0(a) = [V5,V1,V0,V4,V0,V0];
        c1(a, b) = [[V4,V2,V0,V0,V0,V0],[V1,V1,V2,V2,V0,V0],[V0,V0,V2,V5,V2,V2],[V5,V0,V3,V3,V4,V4],[V0,V4,V3,V3,V4,V4],[V0,V4,V3,V3,V4,V4]];
    }
    m25 {
        values: [V0..=V1]; designated: [V1];
        c0() = V1;
        c1(a, b) = [[V0,V1],[V1,V1]];
        c2(a, b) = [[V0,V0],[V1,V1]];
    }
    m26 {
        values: [V0..=V2]; designated: [V2, V1]; extension: connective;
        c0(a, b) = [[V0,V0,V1],[V0,V1,V2],[V1,V2,V2]];
    }
    m27 {
        values: [V0..=V3]; designated: [V1, V0, V2]; extension: connective;
        c0(a) = [V0,V2,V2,V3];
        c1(a, b) = [[V3,V3,V0,V3],[V3,V0,V1,V2],[V2,V2,V1,V0],[V1,V3,V3,V1]];
        c2(a, b) = [[V0,V0,V3,V1],[V1,V2,V1,V3],[V2,V0,V3,V3],[V2,V2,V1,V0]];
    }
    m28 {
        values: [V0..=V4]; designated: [V3, V2, V1, V4];
        c0() = V2;
        c1(a, b) = [[V1,V4,V1,V1,V1],[V1,V1,V4,V1,V1],[V3,V3,V2,V0,V0],[V0,V0,V0,V4,V4],[V0,V0,V0,V4,V4]];
    }
    m29 {
        values: [V0..=V5]; designated: [V5, V1, V4];
        c0(a, b) = [[V0,V0,V0,V3,V4,V0],[V0,V1,V2,V3,V1,V5],[V2,V2,V2,V2,V2,V5],[V3,V1,V2,V3,V3,V5],[V4,V1,V4,V3,V4,V5],[V0,V5,V5,V5,V5,V5]];
        c1() = V2;
        c2(a, b) = [[V0,V0,V2,V3,V0,V0],[V0,V1,V2,V3,V4,V1],[V0,V1,V2,V2,V2,V2],[V0,V1,V3,V3,V3,V5],[V4,V1,V4,V4,V4,V5],[V0,V5,V5,V3,V5,V5]];
    }
    m30 {
        values: [V0..=V6]; designated: [V1];
        c0(a) = [V0,V0,V1,V1,V1,V1,V2];
        c1(a, b) = [[V1,V1,V1,V1,V1,V2,V2],[V1,V2,V2,V3,V3,V3,V3],[V1,V2,V2,V4,V4,V4,V4],[V2,V2,V2,V4,V5,V6,V6],[V3,V4,V5,V6,V6,V6,V6],[V3,V5,V5,V6,V6,V6,V6],[V3,V5,V5,V6,V6,V6,V6]];
        c2(a, b, c) = [[[V0,V0,V0,V1,V1,V1,V2],[V1,V2,V3,V4,V5,V5,V5],[V1,V3,V3,V5,V5,V5,V6],[V1,V4,V4,V5,V5,V5,V6],[V2,V4,V5,V5,V5,V5,V6],[V2,V4,V6,V6,V6,V6,V6],[V2,V4,V6,V6,V6,V6,V6]],[[V0,V0,V0,V1,V1,V1,V2],[V1,V2,V3,V4,V5,V5,V6],[V1,V4,V5,V6,V6,V6,V6],[V1,V4,V6,V6,V6,V6,V6],[V2,V5,V6,V6,V6,V6,V6],[V3,V5,V6,V6,V6,V6,V6],[V3,V5,V6,V6,V6,V6,V6]],[[V0,V1,V1,V1,V2,V3,V4],[V2,V3,V3,V4,V5,V6,V6],[V3,V5,V5,V6,V6,V6,V6],[V4,V5,V6,V6,V6,V6,V6],[V4,V5,V6,V6,V6,V6,V6],[V4,V6,V6,V6,V6,V6,V6],[V4,V6,V6,V6,V6,V6,V6]],[[V1,V1,V1,V2,V3,V3,V5],[V3,V4,V4,V5,V6,V6,V6],[V4,V5,V5,V6,V6,V6,V6],[V4,V6,V6,V6,V6,V6,V6],[V4,V6,V6,V6,V6,V6,V6],[V5,V6,V6,V6,V6,V6,V6],[V5,V6,V6,V6,V6,V6,V6]],[[V1,V1,V1,V2,V3,V3,V5],[V3,V4,V4,V5,V6,V6,V6],[V5,V5,V5,V6,V6,V6,V6],[V5,V6,V6,V6,V6,V6,V6],[V5,V6,V6,V6,V6,V6,V6],[V6,V6,V6,V6,V6,V6,V6],[V6,V6,V6,V6,V6,V6,V6]],[[V1,V1,V1,V2,V3,V4,V5],[V3,V5,V6,V6,V6,V6,V6],[V6,V6,V6,V6,V6,V6,V6],[V6,V6,V6,V6,V6,V6,V6],[V6,V6,V6,V6,V6,V6,V6],[V6,V6,V6,V6,V6,V6,V6],[V6,V6,V6,V6,V6,V6,V6]],[[V1,V1,V2,V2,V3,V4,V6],[V3,V5,V6,V6,V6,V6,V6],[V6,V6,V6,V6,V6,V6,V6],[V6,V6,V6,V6,V6,V6,V6],[V6,V6,V6,V6,V6,V6,V6],[V6,V6,V6,V6,V6,V6,V6],[V6,V6,V6,V6,V6,V6,V6]]];
    }
    m31 {
        values: [V0..=V8]; designated: [V3, V4]; separators: primitive;
        c0(a, b) = [[V5,V1,V0,V6,V4,V1,V4,V4,V3],[V7,V6,V5,V8,V8,V0,V0,V4,V7],[V1,V5,V4,V6,V2,V1,V0,V4,V6],[V8,V6,V4,V8,V0,V4,V3,V4,V6],[V6,V1,V8,V7,V7,V3,V2,V0,V6],[V0,V4,V5,V8,V0,V6,V3,V4,V0],[V0,V3,V0,V8,V6,V7,V6,V6,V3],[V2,V6,V8,V3,V2,V8,V8,V6,V4],[V3,V3,V4,V1,V5,V5,V4,V3,V1]];
        c1(a, b) = [[V7,V4,V3,V5,V3,V0,V6,V1,V2],[V4,V8,V2,V4,V4,V7,V0,V7,V4],[V3,V4,V1,V7,V0,V1,V1,V1,V5],[V3,V2,V3,V1,V1,V4,V7,V3,V5],[V8,V7,V0,V8,V7,V1,V1,V2,V8],[V7,V8,V5,V6,V2,V3,V6,V1,V3],[V4,V2,V0,V5,V6,V8,V1,V4,V5],[V7,V4,V3,V5,V4,V2,V5,V8,V0],[V5,V5,V2,V7,V8,V7,V8,V8,V5]];
        c2() = V1;
    }
    m32 {
        values: [V0..=V11]; designated: [V2, V7, V10, V1, V8, V6, V11];
        c0(a) = [V7,V2,V3,V8,V9,V11,V6,V7,V11,V0,V8,V8];
        c1(a, b) = [[V4,V8,V10,V8,V4,V5,V1,V9,V2,V10,V4,V4],[V1,V2,V10,V5,V5,V0,V11,V11,V3,V11,V9,V9],[V3,V8,V8,V5,V4,V6,V8,V1,V10,V11,V8,V8],[V11,V0,V0,V6,V5,V11,V10,V6,V7,V11,V3,V3],[V4,V1,V3,V3,V1,V2,V6,V9,V3,V0,V9,V9],[V8,V4,V4,V1,V7,V7,V9,V7,V3,V0,V1,V1],[V9,V0,V8,V2,V1,V9,V10,V3,V2,V8,V8,V8],[V8,V3,V5,V11,V4,V3,V9,V4,V11,V9,V10,V10],[V8,V7,V11,V2,V3,V9,V2,V7,V8,V3,V7,V7],[V10,V5,V7,V11,V11,V0,V4,V6,V8,V2,V0,V0],[V5,V0,V3,V11,V6,V5,V9,V0,V11,V11,V3,V3],[V5,V0,V3,V11,V6,V5,V9,V0,V11,V11,V3,V3]];
    }
    m33 {
        values: [V0..=V1]; designated: [V1]; extension: connective;
        c0(a, b, c, d, e, f, g) = [[[[[[[V0,V0],[V0,V0]],[[V0,V0],[V0,V0]]],[[[V0,V0],[V0,V0]],[[V0,V1],[V0,V1]]]],[[[[V0,V0],[V0,V1]],[[V0,V0],[V0,V1]]],[[[V0,V0],[V0,V1]],[[V1,V1],[V1,V1]]]]],[[[[[V0,V1],[V0,V0]],[[V1,V0],[V0,V1]]],[[[V0,V0],[V0,V1]],[[V1,V1],[V1,V1]]]],[[[[V0,V1],[V1,V1]],[[V1,V0],[V1,V1]]],[[[V0,V1],[V1,V1]],[[V1,V1],[V1,V1]]]]]],[[[[[[V0,V0],[V0,V0]],[[V0,V0],[V1,V0]]],[[[V1,V0],[V1,V1]],[[V0,V1],[V1,V1]]]],[[[[V0,V0],[V1,V1]],[[V0,V1],[V1,V1]]],[[[V0,V0],[V0,V0]],[[V0,V1],[V1,V1]]]]],[[[[[V0,V1],[V1,V1]],[[V0,V0],[V1,V1]]],[[[V1,V0],[V0,V1]],[[V1,V0],[V1,V1]]]],[[[[V0,V0],[V1,V1]],[[V0,V1],[V1,V0]]],[[[V1,V0],[V1,V1]],[[V1,V1],[V1,V1]]]]]]];
    }
    m34 {
        values: [V0..=V19]; designated: [V4, V5, V17, V16, V0, V14, V18, V11, V1, V7, V19]; extension: connective;
        c0(a) = [V0,V0,V0,V0,V0,V0,V0,V1,V1,V1,V1,V2,V3,V3,V3,V3,V3,V3,V3,V3];
        c1(a, b) = [[V1,V1,V1,V1,V1,V1,V1,V1,V2,V2,V3,V3,V4,V4,V5,V5,V5,V5,V5,V5],[V2,V3,V3,V4,V5,V5,V6,V6,V7,V7,V7,V8,V8,V8,V9,V9,V9,V9,V9,V9],[V2,V3,V3,V4,V5,V5,V7,V7,V8,V9,V9,V9,V9,V9,V10,V10,V11,V12,V12,V13],[V2,V4,V4,V5,V5,V6,V7,V7,V8,V9,V9,V9,V9,V9,V10,V11,V11,V13,V13,V13],[V3,V5,V5,V5,V6,V7,V7,V8,V8,V9,V10,V10,V11,V11,V11,V12,V12,V13,V14,V14],[V3,V6,V7,V7,V7,V7,V7,V9,V9,V9,V10,V11,V11,V11,V12,V13,V13,V13,V15,V15],[V3,V7,V7,V7,V7,V7,V7,V10,V10,V10,V10,V11,V11,V12,V12,V13,V13,V13,V16,V16],[V3,V7,V7,V7,V8,V9,V9,V10,V10,V10,V11,V12,V12,V13,V13,V13,V13,V13,V17,V17],[V3,V8,V8,V9,V9,V9,V9,V11,V11,V12,V12,V13,V14,V15,V15,V15,V15,V15,V17,V17],[V3,V8,V8,V9,V9,V10,V11,V12,V13,V13,V13,V13,V14,V15,V15,V16,V16,V17,V18,V18],[V3,V8,V8,V10,V10,V10,V11,V12,V13,V13,V13,V13,V14,V15,V16,V16,V17,V17,V18,V18],[V4,V9,V9,V11,V12,V12,V13,V13,V13,V13,V13,V14,V14,V15,V16,V17,V17,V17,V18,V18],[V4,V9,V9,V12,V12,V13,V13,V13,V13,V13,V13,V14,V15,V16,V17,V17,V17,V17,V18,V18],[V4,V9,V9,V12,V13,V13,V14,V14,V15,V16,V16,V16,V16,V16,V18,V19,V19,V19,V19,V19],[V5,V9,V10,V13,V14,V15,V16,V17,V17,V17,V17,V17,V17,V18,V19,V19,V19,V19,V19,V19],[V6,V9,V10,V14,V15,V16,V16,V17,V17,V17,V18,V18,V19,V19,V19,V19,V19,V19,V19,V19],[V7,V9,V10,V14,V15,V16,V16,V18,V18,V18,V18,V18,V19,V19,V19,V19,V19,V19,V19,V19],[V7,V10,V11,V14,V15,V16,V16,V18,V18,V19,V19,V19,V19,V19,V19,V19,V19,V19,V19,V19],[V7,V11,V11,V14,V16,V17,V17,V18,V18,V19,V19,V19,V19,V19,V19,V19,V19,V19,V19,V19],[V7,V12,V13,V15,V16,V17,V17,V18,V18,V19,V19,V19,V19,V19,V19,V19,V19,V19,V19,V19]];
    }
    m35 {
        values: [V0..=V31]; designated: [V5, V31, V20, V22, V21, V13, V29, V4, V0, V10, V3, V6, V16, V19, V18, V26];
        c0() = V26;
        c1(a) = [V28,V3,V24,V9,V26,V3,V5,V23,V13,V23,V29,V11,V14,V16,V11,V3,V20,V10,V27,V29,V5,V13,V21,V1,V15,V6,V11,V7,V23,V21,V11,V12];
        c2(a, b) = [[V28,V4,V28,V15,V24,V3,V26,V10,V1,V1,V25,V1,V1,V13,V4,V10,V7,V28,V12,V27,V0,V15,V15,V18,V22,V26,V12,V2,V20,V16,V31,V25],[V31,V2,V27,V1,V21,V16,V10,V18,V21,V26,V6,V5,V13,V17,V15,V1,V14,V28,V17,V2,V28,V26,V2,V17,V17,V24,V14,V31,V5,V4,V15,V24],[V10,V14,V8,V12,V7,V17,V27,V15,V7,V9,V29,V23,V18,V8,V25,V13,V31,V20,V27,V3,V11,V27,V21,V23,V11,V13,V18,V7,V26,V19,V28,V23],[V22,V6,V6,V20,V12,V2,V28,V13,V12,V23,V25,V4,V18,V0,V12,V15,V25,V8,V3,V0,V1,V11,V28,V25,V28,V16,V22,V3,V6,V11,V26,V11],[V16,V13,V3,V6,V26,V19,V11,V23,V24,V30,V19,V30,V14,V22,V22,V19,V26,V5,V16,V1,V15,V19,V2,V23,V5,V21,V24,V17,V17,V5,V1,V12],[V25,V30,V28,V31,V3,V29,V14,V19,V12,V29,V30,V21,V18,V4,V0,V30,V1,V26,V16,V16,V6,V1,V10,V1,V11,V8,V1,V4,V30,V10,V25,V28],[V7,V6,V22,V29,V29,V25,V22,V13,V13,V19,V22,V6,V2,V0,V6,V30,V15,V20,V28,V19,V15,V17,V4,V12,V13,V21,V22,V26,V17,V9,V11,V11],[V12,V27,V8,V10,V17,V7,V13,V5,V1,V13,V5,V8,V20,V21,V3,V24,V21,V15,V29,V9,V29,V3,V7,V17,V16,V10,V17,V10,V2,V13,V6,V5],[V5,V22,V23,V11,V21,V9,V22,V30,V8,V17,V9,V31,V23,V19,V25,V29,V22,V19,V7,V11,V27,V24,V7,V5,V23,V8,V9,V17,V1,V13,V12,V19],[V6,V6,V31,V21,V15,V24,V10,V8,V31,V31,V27,V11,V9,V21,V22,V11,V31,V24,V10,V7,V25,V18,V12,V20,V0,V31,V0,V20,V13,V30,V18,V14],[V31,V31,V2,V19,V20,V26,V3,V28,V21,V8,V23,V30,V27,V30,V13,V27,V28,V19,V29,V13,V23,V24,V2,V28,V12,V27,V10,V2,V9,V25,V9,V20],[V23,V7,V9,V4,V25,V28,V16,V3,V28,V27,V4,V20,V21,V22,V11,V28,V29,V31,V10,V9,V3,V15,V22,V3,V25,V11,V30,V3,V18,V30,V1,V20],[V4,V2,V8,V20,V21,V19,V3,V9,V1,V23,V11,V0,V28,V10,V12,V1,V11,V1,V28,V26,V2,V14,V11,V22,V10,V18,V14,V15,V8,V6,V12,V25],[V20,V28,V30,V16,V23,V3,V22,V18,V0,V24,V17,V13,V22,V1,V18,V17,V0,V5,V16,V13,V31,V3,V16,V28,V12,V15,V21,V11,V7,V17,V22,V31],[V23,V10,V14,V10,V0,V17,V1,V6,V13,V30,V19,V14,V5,V2,V2,V10,V25,V9,V31,V28,V1,V12,V25,V14,V28,V2,V25,V26,V0,V30,V2,V6],[V21,V12,V8,V1,V19,V21,V5,V17,V12,V1,V14,V21,V23,V17,V25,V4,V7,V8,V17,V1,V3,V18,V16,V26,V9,V11,V19,V2,V19,V23,V24,V12],[V29,V24,V2,V18,V5,V30,V10,V8,V5,V11,V11,V14,V5,V8,V28,V6,V12,V7,V5,V0,V30,V6,V22,V5,V4,V5,V20,V21,V4,V9,V0,V30],[V11,V19,V22,V28,V13,V24,V9,V19,V4,V2,V23,V4,V3,V0,V0,V30,V8,V14,V20,V4,V0,V4,V17,V23,V3,V5,V12,V19,V27,V3,V19,V3],[V7,V10,V24,V19,V25,V31,V26,V17,V10,V5,V30,V30,V22,V7,V24,V2,V22,V20,V7,V21,V30,V7,V31,V25,V23,V17,V22,V7,V21,V7,V21,V2],[V9,V22,V1,V24,V29,V16,V23,V5,V14,V24,V1,V27,V9,V28,V28,V4,V23,V27,V13,V9,V13,V7,V2,V9,V29,V4,V27,V27,V1,V30,V13,V3],[V18,V27,V22,V25,V3,V5,V23,V28,V17,V14,V15,V30,V15,V21,V23,V7,V23,V28,V24,V22,V20,V13,V31,V8,V30,V27,V17,V4,V5,V6,V6,V6],[V12,V24,V4,V2,V28,V28,V7,V20,V15,V3,V18,V19,V12,V21,V1,V8,V7,V5,V6,V31,V7,V1,V15,V12,V2,V22,V2,V1,V21,V21,V7,V9],[V21,V22,V8,V3,V16,V19,V8,V4,V14,V21,V1,V13,V6,V17,V30,V2,V6,V15,V3,V26,V15,V6,V19,V11,V7,V3,V24,V0,V15,V24,V13,V18],[V30,V2,V13,V13,V2,V24,V28,V14,V30,V27,V0,V9,V11,V0,V3,V6,V26,V4,V15,V19,V12,V30,V0,V2,V27,V10,V28,V0,V13,V27,V26,V24],[V12,V29,V20,V5,V7,V21,V9,V22,V1,V5,V1,V22,V23,V14,V26,V24,V19,V31,V10,V5,V7,V13,V13,V16,V31,V16,V3,V13,V6,V13,V4,V8],[V18,V26,V13,V10,V29,V28,V8,V6,V7,V31,V15,V30,V18,V17,V23,V23,V22,V27,V24,V15,V24,V5,V12,V27,V20,V15,V20,V26,V28,V21,V26,V28],[V1,V31,V30,V28,V30,V19,V18,V26,V25,V19,V29,V17,V5,V12,V8,V12,V11,V26,V23,V20,V29,V21,V9,V27,V22,V20,V5,V22,V23,V8,V13,V26],[V30,V21,V16,V6,V6,V17,V27,V23,V31,V11,V5,V24,V27,V3,V10,V16,V22,V10,V2,V2,V22,V10,V29,V25,V1,V29,V16,V18,V19,V7,V3,V17],[V14,V17,V29,V24,V16,V3,V11,V14,V8,V28,V24,V18,V18,V29,V2,V9,V11,V13,V21,V27,V27,V13,V4,V25,V17,V29,V8,V5,V23,V0,V26,V19],[V20,V30,V7,V8,V4,V8,V13,V26,V12,V18,V22,V18,V31,V22,V16,V15,V29,V29,V22,V14,V11,V24,V24,V12,V2,V27,V12,V4,V28,V14,V7,V1],[V28,V2,V22,V20,V0,V13,V21,V8,V31,V23,V10,V1,V27,V9,V11,V31,V13,V12,V11,V11,V12,V11,V27,V12,V9,V31,V19,V17,V11,V28,V14,V22],[V29,V20,V12,V8,V23,V14,V18,V3,V21,V29,V2,V21,V1,V9,V22,V9,V29,V19,V10,V20,V4,V21,V12,V3,V21,V2,V11,V18,V25,V19,V31,V3]];
    }
}
