//! The `kurbo` and `serde` features.

#[cfg(feature = "kurbo")]
mod with_kurbo {
    use cci::{Bezier, Curve, CurveError, KurboError, Path, Spline};
    use kurbo::{Arc, BezPath, Circle, CubicBez, Line, ParamCurve, PathSeg, Point, QuadBez};

    fn point_of(curve: &impl Curve<f64, 2>, t: f64) -> Point {
        let point = curve.point_at(t);
        Point::new(point.x, point.y)
    }

    #[test]
    fn segments_convert_both_ways() {
        let [p, q, r, s] = [(0.0, 1.0), (2.0, 5.0), (4.0, -3.0), (8.0, 0.0)];
        let segments: [PathSeg; 3] = [
            Line::new(p, q).into(),
            QuadBez::new(p, q, r).into(),
            CubicBez::new(p, q, r, s).into(),
        ];
        for segment in segments {
            let curve = Bezier::try_from(segment).unwrap();
            assert_eq!(point_of(&curve, 0.25), segment.eval(0.25));
            assert_eq!(PathSeg::try_from(&curve), Ok(segment));
        }
        let dot = Bezier::new([[1.0, 2.0]]).unwrap();
        assert_eq!(
            PathSeg::try_from(&dot),
            Ok(Line::new((1.0, 2.0), (1.0, 2.0)).into())
        );
    }

    #[test]
    fn what_does_not_fit_is_refused() {
        let points = [[0.0, 0.0], [1.0, 1.0], [2.0, 0.0]];
        let (arch, conic) = (
            Bezier::new(points).unwrap(),
            Bezier::rational(points, [1.0, 2.0, 1.0]).unwrap(),
        );
        let quartic = arch.elevated().unwrap().elevated().unwrap();
        assert_eq!(Line::try_from(&arch), Err(KurboError::Degree { found: 2 }));
        assert_eq!(QuadBez::try_from(&conic), Err(KurboError::Rational));
        assert_eq!(
            BezPath::try_from(&quartic),
            Err(KurboError::Degree { found: 4 })
        );

        assert_eq!(Path::try_from(BezPath::new()), Err(CurveError::Empty));
        let mut path = BezPath::from_svg("M0 0Q1 1 2 0").unwrap();
        path.line_to((f64::NAN, 0.0));
        assert_eq!(
            Path::try_from(path),
            Err(CurveError::NonFinitePoint { index: 3 })
        );
    }

    #[test]
    fn a_path_has_the_segments_that_kurbo_counts() {
        // A closing line, drawing on after it, a lone move, and a close that needs no line.
        let mut drawn = BezPath::from_svg("M0 0L4 0Q4 4 0 4Z").unwrap();
        drawn.line_to((-2.0, -2.0));
        drawn.extend(BezPath::from_svg("M7 7M9 0C12 0 12 3 9 0Z").unwrap());
        let path = Path::try_from(&drawn).unwrap();
        assert!(
            path.subpaths()
                .map(|subpath| subpath.closed)
                .eq([true, false, true])
        );
        assert_eq!(path.segments().len(), drawn.segments().count());
        for (index, segment) in drawn.segments().enumerate() {
            assert_eq!(point_of(&path, index as f64 + 0.5), segment.eval(0.5));
        }
        assert_eq!(Path::try_from(BezPath::try_from(&path).unwrap()), Ok(path));
    }

    #[test]
    fn arcs_are_exact_conics() {
        let arc = Arc::new((3.0, -1.0), (4.0, 2.0), 0.3, -4.0, 0.7);
        let spline = Spline::try_from(arc).unwrap();
        for t in [0.0, 0.5, 1.0] {
            assert!(point_of(&spline, t).distance(arc.eval(t)) < 1e-14);
        }
        let circle = Spline::try_from(Circle::new((1.0, 2.0), 5.0)).unwrap();
        let ellipse = Spline::try_from(kurbo::Ellipse::new((0.0, 0.0), (5.0, 3.0), 0.0)).unwrap();
        for t in [0.1, 0.37, 0.9] {
            assert!((point_of(&circle, t).distance((1.0, 2.0).into()) - 5.0).abs() < 1e-14);
            let to_foci = [-4.0, 4.0].map(|x| point_of(&ellipse, t).distance((x, 0.0).into()));
            assert!((to_foci[0] + to_foci[1] - 10.0).abs() < 1e-13);
        }
    }
}

#[cfg(feature = "serde")]
mod with_serde {
    use cci::{AnyCurve, Bezier, Ellipse, Intersection, Path, Spline};
    use serde_json::{from_str, from_value, json, to_string, to_value};

    type Any = AnyCurve<f64, 2>;

    #[test]
    fn a_path_whose_joints_were_magnified_reads_back_equal() {
        let near = 1.0 + f32::EPSILON;
        let sides = [[[1.0, 0.0], [0.0, 1.0]], [[0.0, near], [near, 0.0]]];
        let narrow = Path::closed(sides.map(|ends| Bezier::new(ends).unwrap())).unwrap();
        let wide = narrow.cast::<f64>().unwrap();
        assert_eq!(wide.segments().len(), 2);
        assert_eq!(
            from_str::<Path<f64, 2>>(&to_string(&wide).unwrap()).unwrap(),
            wide
        );
    }

    #[test]
    fn curves_and_results_read_back_equal() {
        let line = Bezier::new([[0.0, -3.0], [0.1, 3.0]]).unwrap();
        let arc = Spline::arc(Ellipse::circle([0.0, 0.0], 2.0), 0.3, 4.0).unwrap();
        let parts = [
            Path::closed([arc.clone()]).unwrap(),
            Path::open([line.clone()]).unwrap(),
        ];
        let conic =
            Bezier::rational([[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]], [1.0, 1.0, 2.0]).unwrap();
        let curves: [Any; 4] = [
            line.clone().into(),
            conic.into(),
            arc.clone().into(),
            Path::compound(parts).unwrap().into(),
        ];
        for curve in curves {
            assert_eq!(from_str::<Any>(&to_string(&curve).unwrap()).unwrap(), curve);
        }
        assert_eq!(
            to_value(&line).unwrap(),
            json!({"points": [[0.0, -3.0], [0.1, 3.0]], "weights": null})
        );

        let found = cci::intersect(&line, &arc).unwrap();
        let read: Vec<Intersection<f64, 2>> = from_str(&to_string(&found[..]).unwrap()).unwrap();
        assert!(!read.is_empty() && read == found[..]);
    }

    #[test]
    fn reading_checks_what_the_constructors_check() {
        let segment = |x: f64| json!({"bezier": {"points": [[x, 0], [x, 1]]}});
        let path =
            |segments| json!({"path": {"subpaths": [{"segments": segments, "closed": false}]}});
        for (input, message) in [
            (json!({"bezier": {"points": []}}), "the curve is empty"),
            (
                json!({"bezier": {"points": [[0, 0]], "weights": [-1]}}),
                "weight 0",
            ),
            (
                json!({"bezier": {"points": [[0, 0]], "knots": [0, 1]}}),
                "unknown field `knots`",
            ),
            (json!({"bezier": {"points": [[0]]}}), "invalid length"),
            (
                json!({"spline": {"degree": 0, "knots": [1, 0], "points": [[0, 0]]}}),
                "knot 1",
            ),
            (
                path(json!([segment(0.0), segment(5.0)])),
                "subpath 0: segment 1",
            ),
            (
                path(json!([path(json!([segment(0.0)]))])),
                "unknown variant `path`",
            ),
        ] {
            let error = from_value::<Any>(input).unwrap_err().to_string();
            assert!(error.contains(message), "{error}");
        }
    }
}

#[cfg(feature = "geo-types")]
mod with_geo_types {
    use cci::{Bezier, GeoError, Path};
    use geo_types::{LineString, MultiLineString, Polygon};

    #[test]
    fn a_hole_runs_clockwise_however_it_was_given() {
        let ring = |lo: f64, hi| LineString::from(vec![(lo, lo), (lo, hi), (hi, hi), (hi, lo)]);
        let path = Path::try_from(&Polygon::new(ring(0.0, 3.0), vec![ring(1.0, 2.0)])).unwrap();
        assert_eq!(path.signed_area(), 8.0);
        assert_eq!(LineString::try_from(&path), Err(GeoError::Broken));
        assert_eq!(
            Path::try_from(&MultiLineString::try_from(&path).unwrap()),
            Ok(path)
        );
    }

    #[test]
    fn only_lines_convert() {
        let line = LineString::from(vec![(0.0, 0.0), (1.0, 2.0), (3.0, 1.0)]);
        assert_eq!(
            LineString::try_from(&Path::try_from(&line).unwrap()),
            Ok(line)
        );
        let arch = Path::open([Bezier::new([[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]]).unwrap()]);
        assert_eq!(
            LineString::try_from(&arch.unwrap()),
            Err(GeoError::Curved { subpath: 0 })
        );
        assert!(Path::try_from(&LineString::<f64>::new(Vec::new())).is_err());
    }
}
