# PostGIS with dch. VERSION is a tag of postgis/postgis, but not one of Alpine:
#
#   docker build --build-arg VERSION=17-3.5 -t dch .
ARG VERSION=18-3.6

FROM postgis/postgis:${VERSION} AS build
COPY . /dch
RUN /dch/scripts/image.sh build /stage

# Nothing but dch's own files is added, so the server and GEOS stay as they are.
FROM postgis/postgis:${VERSION}
COPY --from=build /stage/ /
RUN --mount=source=scripts/image.sh,target=/image.sh /image.sh check
