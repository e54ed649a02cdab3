//! Many-valued logics from their truth tables.
